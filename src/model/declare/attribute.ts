import { expectList, expectObject, expectThat, label, misuse } from '../../support/misuse.js';
import type { Key } from '../../support/types.js';
import { isFunction, isObject } from '../../support/values.js';

/**
 * How an attribute of type `T` is read and written.
 *
 * @example
 * const options: AttributeOptions<number> = { key: 'lease_time', default: 3600 };
 */
export interface AttributeOptions<T = unknown> {
  /** Its key in the data. By default, its name. */
  readonly key?: string;
  /** The steps to a nested value, in place of `key`. A number is an index in a list. */
  readonly path?: readonly (string | number)[];
  /** An absent value is `undefined`, not an issue. */
  readonly optional?: boolean;
  /** `null` is kept, rather than counted as absent. */
  readonly nullable?: boolean;
  /** Its value is in no issue and no `console.log` of the model, and `toPlain` leaves it out. */
  readonly secret?: boolean;
  /** For an absent value: a primitive, or a function that runs for each instance. The factory does not see it. */
  readonly default?: (T & (string | number | bigint | boolean | symbol)) | null | (() => T);
  /** For `toPlain`: turns the value back into what the factory reads. It never gets `null` or `undefined`. */
  serialize?(value: NonNullable<T>): unknown;
  /** Keywords to merge over its JSON Schema, such as a description or a range. */
  readonly jsonSchema?: Readonly<Record<string, unknown>>;
}

/**
 * One attribute of a class, as `attributesOf` reports it.
 *
 * @example
 * const { key, kind, factory }: Attribute = attributesOf(Lease).get('seconds')!;
 */
export interface Attribute extends AttributeOptions {
  readonly name: Key;
  /** Its key in the data, or the first step of its `path`. */
  readonly key: string;
  readonly kind: 'static' | 'class';
  /** What was given to `staticFactory` or `classFactory`. */
  readonly factory: unknown;
  readonly optional: boolean;
  readonly nullable: boolean;
}

type Check = readonly [wanted: string, accepts: (value: unknown) => boolean];

const A_BOOLEAN: Check = ['a boolean', (value) => typeof value === 'boolean'];

function isStep(step: unknown): step is string | number {
  return typeof step === 'string' || (Number.isInteger(step) && Number(step) >= 0);
}

const OPTIONS: Record<string, Check> = {
  key: ['a string', (value) => typeof value === 'string'],
  path: ['a list of keys and indexes', Array.isArray],
  optional: A_BOOLEAN,
  nullable: A_BOOLEAN,
  secret: A_BOOLEAN,
  // One object would be shared by every instance.
  default: ['a primitive or a function, such as () => []', (value) => isFunction(value) || !isObject(value)],
  serialize: ['a function', isFunction],
  jsonSchema: ['an object', (value) => typeof value === 'object' && !!value],
};

export function expectOptions(api: string, options: unknown): asserts options is AttributeOptions {
  expectObject(api, 'the options', options);
  for (const [name, value] of Object.entries(options)) {
    const check = Object.hasOwn(OPTIONS, name) && OPTIONS[name];
    if (!check) throw misuse(api, `${label(name)} is not an option. Use ${Object.keys(OPTIONS).join(', ')}.`);
    const [wanted, accepts] = check;
    expectThat(value === undefined || accepts(value), api, name, wanted, value);
  }
  const { key, path }: AttributeOptions = options;
  if (!path) return;
  expectList(api, 'path', 'keys and indexes', isStep, path);
  if (typeof path[0] !== 'string') {
    const problem = path.length === 0 ? 'it is empty' : 'it starts with an index';
    throw misuse(api, `path must be a list that starts with a key, as in ['user', 0], but ${problem}.`);
  }
  if (key !== undefined) throw misuse(api, 'key and path both say where the value is. Give one of them.');
}
