import { defineField } from '../../bind/define.js';
import { generate, literal } from './codegen.js';
import { expectData } from './issues.js';
import { enter, leave } from './nesting.js';
import type { Data, Plan } from './protocol.js';

type Build = (instance: object, data: unknown) => void;

/** The parts of a build that hold its rules. */
interface Steps {
  /** The whole build, as loops. */
  readonly loop: Build;
  fail(data: Data, values: unknown[], at: number, error: unknown): Error;
  checkKeys(data: Data, values: unknown[]): void;
  finish(instance: object, data: Data, values: unknown[]): void;
}

/**
 * `steps.loop` with its loops unrolled, where code can be generated. It decides nothing itself. It only gives each key,
 * factory and field a place of its own in the code, which the engine can then specialize.
 */
export function unroll({ slots, fields }: Plan, steps: Steps): Build | undefined {
  // A key that every object inherits is left to the loop. The engine answers these tests once, when it compiles.
  const inherited = slots.map(({ key }) => `${literal(key)} in root||`).join('');
  const reads = slots.map(({ key, passes }, at) => {
    const shortcut = passes ? `typeof raw=="${passes}"&&raw===raw?raw:` : '';
    return `at=${at};raw=data[${literal(key)}];v${at}=${shortcut}read${at}(raw);`;
  });
  const writes = fields.map(({ name, assignable }, at) =>
    assignable ? `self[${literal(name as string)}]=v${at}` : `defineField(self,fields[${at}].name,v${at})`,
  );
  const values = slots.map((_, at) => `v${at}`);
  const readers = Object.fromEntries(slots.map(({ read }, at) => [`read${at}`, read]));
  return generate(
    `(self,data)=>{if(${inherited}0)return loop(self,data);let ${['at', 'raw', ...values]};expectData(data);enter();` +
      `try{${reads.join('')}}catch(error){throw fail(data,[${values}],at,error)}finally{leave()}` +
      `const values=[${values}];checkKeys(data,values);${writes};finish(self,data,values)}`,
    { ...steps, ...readers, root: Object.prototype, fields, expectData, enter, leave, defineField },
  );
}
