import { expectKey, expectObject, expectThat } from '../support/misuse.js';
import type { AnyClass, Method, NameOf } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { isBound, unwrap } from './binding.js';
import { chainOf, contentOf, type Definition, definitionsOf, peek } from './lookup.js';
import { BINDING, LAYER, MIXIN, markOf } from './marks.js';
import { isLanguageRoot } from './members.js';

/**
 * A class or a mixin, as `mro` and `definingClass` report it.
 *
 * @example
 * const ancestors: Ancestor[] = mro(Order);
 */
export interface Ancestor {
  readonly name: string;
  readonly prototype: object;
}

/** A `Callable` is a function too, but only a class has a `prototype` of its own. */
export function hasStatics(target: unknown): target is AnyClass {
  return isFunction(target) && Object.hasOwn(target, 'prototype');
}

/** The class that `holder` is, or is the prototype of. */
export function classOf(holder: object): AnyClass | undefined {
  if (hasStatics(holder)) return holder;
  const cls = Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
  return cls?.prototype === holder ? cls : undefined;
}

/** A class that a mixin produced is known to its user only as that mixin. */
export function asAncestor(cls: AnyClass): Ancestor {
  return markOf(MIXIN, cls)?.mixin ?? cls;
}

/** Whether `fn` looks like `original.bind(…)`. The language hides the function, so its name is all the evidence. */
export function isNativeBindingOf(fn: unknown, original: unknown): boolean {
  if (markOf(BINDING, fn) || !isBound(fn) || !isFunction(original)) return false;
  const name = peek(fn as Method, 'name') as string;
  // A `@bound` function is named 'bound method', so a native binding of one is 'bound bound method'.
  return name.replace(/^(bound )+/, '') === peek(original, 'name') || name === 'bound bound method';
}

/** Whether a definition only binds or wraps the next one along the chain. */
function forwardsTo({ descriptor }: Definition, next: Definition | undefined): boolean {
  const fn = contentOf(descriptor) as Method;
  const original = contentOf(next?.descriptor) as Method;
  const inner = unwrap(fn);
  return (inner !== fn && inner === unwrap(original)) || isNativeBindingOf(inner, original);
}

/**
 * The class or mixin whose body supplies the member, seen through bindings and overrides. It is `undefined` for an
 * absent name, and for what an instance holds alone, such as a field.
 *
 * @example
 * definingClass(dog, 'eat'); // Animal
 */
export function definingClass<T extends object>(target: T, name: NameOf<T>): Ancestor | undefined;
export function definingClass(target: unknown, name: unknown): Ancestor | undefined {
  expectObject('definingClass', 'the target', target);
  expectKey('definingClass', 'the name', name);
  const source = definitionsOf(target, name).find((each, index, all) => !forwardsTo(each, all[index + 1]));
  const cls = source && !markOf(LAYER, contentOf(source.descriptor))?.added ? classOf(source.holder) : undefined;
  return cls && asAncestor(cls);
}

/**
 * The class and its ancestors, nearest first and without `Object`: the order in which `super` visits them.
 * An applied mixin appears as the mixin.
 *
 * @example
 * mro(class Order extends mix(Entity, Audited) {}); // [Order, Audited, Entity]
 */
export function mro(cls: Ancestor): Ancestor[] {
  expectThat(hasStatics(cls) && cls.prototype, 'mro', 'the argument', 'a class', cls);
  return chainOf<object>(cls.prototype).flatMap((prototype) => {
    const ancestor = !isLanguageRoot(prototype) && classOf(prototype);
    return ancestor ? [asAncestor(ancestor)] : [];
  });
}
