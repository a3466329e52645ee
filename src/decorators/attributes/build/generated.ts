import { defineField } from '../../../support/define.js';
import { generate, literal } from './codegen.js';
import { expectData } from './issues.js';
import { enter, leave } from './limits.js';
import { type Data, type Plan, readKey } from './model-class.js';

type Build = (instance: object, data: unknown) => void;

/** The parts of a build that hold its rules. */
interface Steps {
  fail(data: Data, values: unknown[], at: number, error: unknown): Error;
  checkKeys(data: Data, values: unknown[]): void;
  finish(instance: object, data: Data, values: unknown[]): void;
}

/**
 * The build of `plan` with its loops unrolled, where code can be generated. It decides nothing itself, and only
 * gives each key, factory and field a place of its own in the code, which the engine can then specialize.
 */
export function unroll({ slots, fields, last }: Plan, steps: Steps): Build | undefined {
  const fill = slots.map(({ key, passes }, at) => {
    const field = fields[at];
    const text = literal(key);
    const shortcut = passes ? `typeof raw=="${passes}"&&raw===raw?raw:` : '';
    // The values are kept only for fields that will come to take them.
    const value = `${last ? `values[${at}]=` : ''}${shortcut}read${at}(raw)`;
    const write = field?.assignable
      ? `self[${literal(field.name as string)}]=${value}`
      : `defineField(self,fields[${at}].name,${value})`;
    return `at=${at};raw=${text} in root?readKey(data,${text}):data[${text}];${field ? write : value};`;
  });
  const readers = Object.fromEntries(slots.map(({ read }, at) => [`read${at}`, read]));
  // `fill` is a function of its own because V8 does not inline the construction of a nested model inside a `try`.
  // A model may nest itself, so each build puts back the `at` that it found.
  return generate(
    `let at;const fill=(self,data,values)=>{let raw;${fill.join('')}};` +
      `return(self,data)=>{expectData(data);const values=[],outer=at;enter();` +
      'try{fill(self,data,values)}catch(error){throw fail(data,values,at,error)}finally{at=outer;leave()}' +
      'checkKeys(data,values);finish(self,data,values)}',
    { ...steps, ...readers, root: Object.prototype, fields, readKey, expectData, enter, leave, defineField },
  );
}
