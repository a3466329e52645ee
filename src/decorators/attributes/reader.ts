import { generate, literal } from './codegen.js';
import { diagnose } from './diagnose.js';
import { type Data, type Plan, readKey } from './protocol.js';

type Reader = (data: Data) => unknown[];

/**
 * A function that reads the value of every slot from the data. The generated form is the loop below, unrolled: each
 * key and each factory gets a place of its own in the code, which the engine can then specialize.
 */
export function createReader(plan: Plan): Reader {
  const { slots } = plan;
  const fail = (data: Data, at: number, error: unknown): Error => diagnose(plan, data, at, at, error);

  const steps = slots.map(({ key }, at) => {
    const text = literal(key);
    return `read${at}((at=${at},${text} in Object.prototype?readKey(data,${text}):data[${text}]))`;
  });
  const scope = { fail, readKey, ...Object.fromEntries(slots.map(({ read }, at) => [`read${at}`, read])) };
  const generated = generate<Reader>(
    `data=>{let at;try{return[${steps}]}catch(error){throw fail(data,at,error)}}`,
    scope,
  );

  return (
    generated ??
    ((data) => {
      const values: unknown[] = [];
      try {
        for (const { key, read } of slots) values.push(read(readKey(data, key)));
      } catch (error) {
        throw fail(data, values.length, error);
      }
      return values;
    })
  );
}
