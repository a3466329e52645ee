import { isBound } from '../introspect/binding.js';
import { hasStatics } from '../introspect/lineage.js';
import { findDescriptor } from '../introspect/lookup.js';
import { expectObject, label, misuse } from '../support/misuse.js';
import { codeOf } from '../support/source.js';
import type { Method, NotInferred } from '../support/types.js';
import { isFunction, isNamespace } from '../support/values.js';
import { binderOf, bindOwn } from './bind-in-place.js';
import { bindingGetter, isPrototype } from './binding-getter.js';
import { type BindAllOptions, isCallableObject, selectNames } from './selection.js';
import { expectNoStorage } from './storage.js';

/** Whether `fn` is worth binding. An arrow ignores its receiver, and a callable object would lose its members. */
function needsBinding(fn: Method, own: boolean): boolean {
  return !isBound(fn) && !isCallableObject(fn, own) && !(own && isArrow(fn));
}

function isArrow(fn: Method): boolean {
  const source = Function.prototype.toString.call(fn);
  // Taking the comments out is slow, and matters only where one comes before the parameters or the `=>`.
  const code = /^[\w$\s]*\//.test(source) ? codeOf(fn) : source;
  return fn.name !== 'async' && /^(async\s*)?(\(|[\w$]+\s*=>)/.test(code);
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
export function bindAll<T extends object>(target: T, options: BindAllOptions<NotInferred<T>> = {}): T {
  expectObject('bindAll', 'the target', target);
  if (isPrototype(target)) throw misuse('bindAll', 'the target is a prototype. Call bindAll(this) in the constructor.');
  const isStatic = hasStatics(target);

  const methods = selectNames('bindAll', target, options as BindAllOptions<object>).flatMap((name) => {
    const { value, writable, configurable } = findDescriptor(target, name) as PropertyDescriptor;
    const own = Object.hasOwn(target, name);
    if (!isFunction(value) || !needsBinding(value, own)) return [];
    if (!own) expectNoStorage('bindAll', target, name);
    const isReplaceable = configurable || (writable && !isStatic && !isNamespace(target));
    if (own ? isReplaceable : Object.isExtensible(target)) return [{ name, value, own }];
    throw misuse('bindAll', `${label(name)} cannot be written, as on a frozen object. Use bind(target, name).`);
  });
  for (const { name, value, own } of methods) {
    if (isStatic) Object.defineProperty(target, name, bindingGetter(target, name, value));
    else if (own) bindOwn(target, name);
    else binderOf(name, value).call(target);
  }
  return target;
}
