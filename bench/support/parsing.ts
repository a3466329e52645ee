import type { z as Zod } from 'zod';
import type { Contender } from './case.js';

/** A contender that gives each of 1,024 inputs in turn to the function that `load` supplies. */
export function over<T>(inputsOf: (count: number) => T[], load: () => Promise<(data: T) => unknown>): Contender {
  return async () => {
    const parse = await load();
    const inputs = inputsOf(1024);
    return (index) => parse(inputs[index & 1023]);
  };
}

/** The six scalars of a record. It is handed zod, so that only zod's own processes load it. */
export function zodScalars(z: typeof Zod): Zod.ZodRawShape {
  const [text, number] = [z.string(), z.number()];
  return { id: number, name: text, email: text, age: number, active: z.boolean(), score: number };
}
