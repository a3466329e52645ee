import { defineField } from '../../bind/define.js';
import type { Key } from '../../introspect/types.js';
import { generate, literal } from './codegen.js';

export type Writer = (instance: object, values: readonly unknown[]) => void;

/** A function that makes `values` the fields `names` of an instance. The generated form is the loop, unrolled. */
export function createWriter(prototype: object, names: readonly Key[]): Writer {
  // Assignment is much the faster, but would run an inherited setter or fail on an inherited read-only property.
  const assignable = names.map((name) => typeof name === 'string' && !(name in prototype));
  const steps = names.map((name, at) =>
    assignable[at] ? `self[${literal(name as string)}]=values[${at}]` : `defineField(self,names[${at}],values[${at}])`,
  );
  return (
    generate<Writer>(`(self,values)=>{${steps}}`, { defineField, names }) ??
    ((self, values) => {
      names.forEach((name, at) => {
        if (assignable[at]) (self as Record<Key, unknown>)[name] = values[at];
        else defineField(self, name, values[at]);
      });
    })
  );
}
