import { expectThat } from '../../support/misuse.js';
import { isClass, isFunction } from '../../support/values.js';
import { asProgram } from '../core/issues.js';
import { factoryFor, type Kind } from './kind.js';
import { kindOf } from './kind-of.js';
import type { Factory, Input, Output, Reads } from './types.js';

/**
 * A factory that is looked up when it is first needed: for a class that is defined later, or refers to itself.
 *
 * @example
 * class Folder extends Model {
 *   @staticFactory(listOf(lazy(() => Folder))) children: Folder[] = [];
 * }
 */
export function lazy<F extends Factory>(get: () => F): Reads<Input<F>, Output<F>>;
export function lazy(get: () => unknown): unknown {
  expectThat(isFunction(get) && !isClass(get), 'lazy', 'the argument', 'written as () => factory', get);
  let kind: Kind | undefined;
  function resolve(): Kind {
    kind ??= asProgram(() => kindOf('lazy', get()));
    return kind;
  }
  return factoryFor({
    resolve,
    read(raw) {
      const { read } = resolve();
      return read(raw);
    },
  });
}
