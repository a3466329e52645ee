import { isBound } from '../../introspect/binding.js';
import { contentOf } from '../../introspect/lookup.js';
import { LAYER, markOf } from '../../introspect/marks.js';
import { expectObject } from '../../support/misuse.js';
import type { Key, NotInferred, UnknownFunction } from '../../support/types.js';
import { isFunction, isKey } from '../../support/values.js';
import { type Handle, handleOf } from '../handle.js';
import { type BindAllOptions, isCallableObject, selectNames } from '../selection.js';
import { expectPatchable, isReadableAccessor } from './covered.js';
import { expectHooks, type Hooks } from './hooks.js';
import { propertyOf } from './property.js';
import { VerboseMethod } from './verbose-method.js';

const API = 'traceAll';

function isMethod(target: object, name: Key): boolean {
  const { found, own } = propertyOf(target, name);
  const content = contentOf(found);
  return isFunction(content) && (isBound(content) || !!markOf(LAYER, content) || !isCallableObject(content, !!own));
}

/**
 * Puts a `VerboseMethod` on each method of `target`, or on none if one cannot be traced, and returns one handle for
 * them all. The options are those of `bindAll`.
 *
 * @example
 * using _ = traceAll(plugin, { before: ({ name }) => console.log(name) }, { exclude: ['toString'] });
 */
export function traceAll<T extends object>(
  target: T,
  hooks?: NotInferred<Hooks<T, UnknownFunction>>,
  options?: BindAllOptions<NotInferred<T>>,
): Handle;
export function traceAll(target: unknown, hooks: unknown = {}, options: BindAllOptions<object> = {}): Handle {
  expectObject(API, 'the target', target);
  expectHooks(API, hooks);
  // `include` may name a method that is not listed among the members: one of `Object`, or one that a Proxy supplies.
  const named = [options?.include].flat().filter(isKey);
  const existing = named.filter((name) => propertyOf(target, name).found);
  const chosen = selectNames(API, target, options, existing);
  const names = chosen.filter((name) => named.includes(name) || isMethod(target, name));
  for (const name of names) {
    // An accessor that `include` names must be read only once, which its trace does.
    if (!isReadableAccessor(target, propertyOf(target, name).own)) expectPatchable(API, target, name);
  }

  // The target may be `Array.prototype`, so no method of an array is called once the first trace is on.
  const traces: Handle[] = [];
  const all = {
    active: true,
    drop(): void {
      all.active = false;
      for (; traces.length > 0; traces.length--) traces[traces.length - 1]?.drop();
    },
  };
  const handle = handleOf(all);
  try {
    for (let at = 0; at < names.length; at++) traces[at] = new VerboseMethod(target, names[at] as never, hooks);
  } catch (error) {
    all.drop();
    throw error;
  }
  return handle;
}
