import { isObject } from './values.js';

/**
 * The constraint on a trailing argument `O` that older callers may fill by accident, as `map` does with an index. What
 * is no object passes, and an object must be `Options` with no other key.
 */
export type CheckedOptions<O, Options> = O extends object
  ? Options & { readonly [K in Exclude<keyof O, keyof Options>]: 'This is not an option' }
  : unknown;

/** Any value. As a constraint it makes TypeScript 5.2 keep the literal types in `Options`, which `const` does not. */
export type Trailing<Options> = Options | NonNullable<unknown> | null | undefined;

/** Such an argument at run time, where keys that are no options are ignored too. */
export function optionsIn<Options extends object>(argument: unknown): Partial<Options> {
  return isObject(argument) ? argument : {};
}
