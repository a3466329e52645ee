import { isBound } from '../introspect/binding.js';
import { classOf, hasStatics } from '../introspect/lineage.js';
import { findDescriptor } from '../introspect/lookup.js';
import { memberNames } from '../introspect/members.js';
import { expectObject, expectThat, label, misuse } from '../support/misuse.js';
import type { Given, Key, Method, NameOf } from '../support/types.js';
import { isClass, isFunction, isKey } from '../support/values.js';
import { binderOf } from './bind-in-place.js';
import { Callable } from './callable.js';
import { classMethod } from './class-method.js';

/**
 * Which methods `bindAll` takes. A `RegExp` matches string names only.
 *
 * @example
 * const options: BindAllOptions<Form> = { include: [/^on[A-Z]/], exclude: ['onInit'] };
 */
export interface BindAllOptions<T> {
  /** Only these. By default, every method. */
  readonly include?: readonly (NameOf<T> | RegExp)[] | undefined;
  /** Never these. */
  readonly exclude?: readonly (NameOf<T> | RegExp)[] | undefined;
}

function matcherOf(option: string, patterns: unknown): (name: Key) => boolean {
  const valid = Array.isArray(patterns) && patterns.every((each) => isKey(each) || each instanceof RegExp);
  expectThat(valid, 'bindAll', option, 'a list of names and RegExps', patterns);
  // Unlike `test`, `search` ignores the position that a global RegExp remembers.
  return (name) =>
    patterns.some((each) => (isKey(each) ? each === name : typeof name === 'string' && name.search(each) >= 0));
}

/**
 * Whether binding `fn` would do any good. An arrow or a `Callable` ignores its receiver, and a class or a function
 * with members (a spy, an HTTP client) would lose them.
 */
function needsBinding(fn: Method, own: boolean): boolean {
  if (isBound(fn) || isClass(fn) || fn instanceof Callable) return false;
  return !own || (Object.keys(fn).length === 0 && !isArrow(fn));
}

function isArrow(fn: Method): boolean {
  return fn.name !== 'async' && /^(async\s*)?(\(|[\w$]+\s*=>)/.test(Function.prototype.toString.call(fn));
}

/**
 * Binds the methods of `target` in place, as if each had `@bound`, and returns `target`. It runs no getter, and a
 * second call changes nothing.
 *
 * @example
 * class Form {
 *   constructor() {
 *     bindAll(this, { include: [/^on[A-Z]/] });
 *   }
 *   onSubmit() {}
 * }
 */
export function bindAll<T extends object>(target: T, options: BindAllOptions<Given<T>> = {}): T {
  expectObject('bindAll', 'the target', target);
  expectObject('bindAll', 'the options', options);
  const isStatic = hasStatics(target);
  if (!isStatic && classOf(target))
    throw misuse('bindAll', 'the target is a prototype. Call bindAll(this) in the constructor.');
  const { include, exclude = [] } = options;
  const included = include === undefined ? () => true : matcherOf('include', include);
  const excluded = matcherOf('exclude', exclude);
  for (const name of include ?? []) {
    if (isKey(name) && !(name in target))
      throw misuse('bindAll', `include names ${label(name)}, which does not exist.`);
  }

  const binders = memberNames(target).flatMap((name) => {
    const { value, writable, configurable } = findDescriptor(target, name) as PropertyDescriptor;
    const own = Object.hasOwn(target, name);
    if (!included(name) || excluded(name) || !isFunction(value) || !needsBinding(value, own)) return [];
    if (own ? configurable || (writable && !isStatic) : Object.isExtensible(target)) {
      return [
        isStatic
          ? () => Object.defineProperty(target, name, classMethod(target, name, value))
          : binderOf(name, value.length),
      ];
    }
    throw misuse('bindAll', `${label(name)} cannot be written, as on a frozen object. Use bind(target, name).`);
  });
  for (const bindTo of binders) bindTo.call(target);
  return target;
}
