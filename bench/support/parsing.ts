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

/** The same, as an attribute map. */
export const SCALARS = { id: Number, name: String, email: String, age: Number, active: Boolean, score: Number };

/** Runs twenty other shapes first, as an application would, so that the library's shared code has seen them all. */
function crowd(define: (keys: string[]) => (data: object) => unknown): void {
  for (let shape = 0; shape < 20; shape++) {
    const keys = ['a', 'b', 'c'].map((key) => key + shape);
    const parse = define(keys);
    const data = Object.fromEntries(keys.map((key) => [key, shape]));
    for (let round = 0; round < 2000; round++) parse(data);
  }
}

export async function crowdOfModels(): Promise<void> {
  const { attributes } = await import('boundkit');
  crowd((keys) => {
    class Other extends attributes(Object.fromEntries(keys.map((key) => [key, Number]))) {}
    const Outer = attributes({ other: Other });
    return (other) => Outer.from({ other });
  });
}

export async function crowdOfSchemas(): Promise<void> {
  const { z } = await import('zod');
  crowd((keys) => {
    const outer = z.object({ other: z.object(Object.fromEntries(keys.map((key) => [key, z.number()]))) });
    return (other) => outer.parse({ other });
  });
}

/** The schema of a whole record. */
export async function zodUser(): Promise<Zod.ZodType> {
  const { z } = await import('zod');
  return z.object({ ...zodScalars(z), address: z.object({ street: z.string(), city: z.string(), zip: z.number() }) });
}
