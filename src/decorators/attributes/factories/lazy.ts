import { expectThat } from '../../../support/misuse.js';
import { isClass, isFunction } from '../../../support/values.js';
import { asProgram } from '../build/issues.js';
import type { Converter } from '../build/model-class.js';
import { converterFor } from './kind-of.js';
import type { Factory, Output } from './types.js';

const LAZY = Symbol.for('boundkit.lazy');

/**
 * A factory that is looked up when it is first needed: for a class that is defined later, or refers to itself.
 *
 * @example
 * class Folder extends Model {
 *   @staticFactory(listOf(lazy(() => Folder))) children: Folder[] = [];
 * }
 */
export function lazy<F extends Factory>(get: () => F): (raw: unknown) => Output<F> {
  expectThat(isFunction(get) && !isClass(get), 'lazy', 'the argument', 'written as () => factory', get);
  let convert: Converter | undefined;
  const factory = (raw: unknown): Output<F> => {
    convert ??= asProgram(() => converterFor('lazy', get()));
    return convert(raw) as Output<F>;
  };
  return Object.defineProperty(factory, LAZY, { value: get });
}

/** The factory that `factory` stands for, if it is lazy. */
export function force(factory: unknown): unknown {
  return (factory as { [LAZY]?: () => unknown })[LAZY]?.() ?? factory;
}
