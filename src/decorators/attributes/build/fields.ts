import { defineField } from '../../../support/define.js';
import type { Key } from '../../../support/types.js';
import type { Declaration, Field } from './model-class.js';

/** The fields that a map's `declarations` give to the instances of `prototype`. */
export function fieldsOf(prototype: object, declarations: readonly Declaration[]): Field[] {
  return declarations.map(({ attribute: { name } }) => ({
    name,
    assignable: typeof name === 'string' && !(name in prototype),
  }));
}

export function writeFields(instance: object, fields: readonly Field[], values: readonly unknown[]): void {
  fields.forEach(({ name, assignable }, at) => {
    if (assignable) (instance as Record<Key, unknown>)[name] = values[at];
    else defineField(instance, name, values[at]);
  });
}
