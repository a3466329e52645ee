import { expectKey, expectObject, expectThat, misuse } from '../support/misuse.js';
import type { AnyClass, Key, NameOf } from '../support/types.js';
import { descend, underBinding, underLayer } from './binding.js';
import { type Ancestor, asAncestor, classOf, hasStatics, isNativeBindingOf } from './lineage.js';
import { chainOf, contentOf, type Definition, definitionsOf } from './lookup.js';
import { BINDING, FAMILY, LAYER, markOf, SLOTS } from './marks.js';
import { memberNames } from './members.js';

/** What a definition runs, seen through what does not count: binding to its holder, and dropped overrides. */
function behaviourOf({ holder, descriptor }: Definition): unknown {
  return descend(contentOf(descriptor), (fn) => {
    const layer = markOf(LAYER, fn);
    if (layer) return !layer.active && underLayer(layer);
    const binding = markOf(BINDING, fn);
    return binding?.self === holder && underBinding(binding);
  });
}

/** The definition that decides what `start[name]` does: the nearest that is not a native binding of the next. */
function nearest(start: object, name: Key): Definition | undefined {
  return definitionsOf(start, name).find(
    (each, index, all) => !isNativeBindingOf(behaviourOf(each), contentOf(all[index + 1]?.descriptor)),
  );
}

function differ(a: Definition, b: Definition): boolean {
  if (contentOf(a.descriptor) !== undefined) return !Object.is(behaviourOf(a), behaviourOf(b));
  return (['get', 'set', 'value'] as const).some((part) => a.descriptor[part] !== b.descriptor[part]);
}

/** Where `base` keeps the sort of member that `target` has: on itself for statics, else on its prototype. */
function holderIn(api: string, target: object, base: Ancestor | undefined): object | undefined {
  if (base === undefined) return undefined;
  expectThat(hasStatics(base), api, 'the base', 'a class or a mixin', base);
  // The classes that a plain function made know only the mixin that was defined from it.
  if (Object.hasOwn(base, SLOTS) && !Object.hasOwn(base, Symbol.hasInstance))
    throw misuse(api, `the base is a mixin function. Pass mixin(${base.name || 'fn'}).`);

  const find = (holders: object[], test: (cls: AnyClass) => boolean): object | undefined =>
    holders.find((holder) => {
      const cls = classOf(holder);
      return cls && test(cls);
    });
  const applied = find(chainOf(target), (cls) => asAncestor(cls) === base);
  if (applied) return applied;
  // A family of mixins is no ancestor. Its member made the farthest class whose instances count as the family's.
  const isOfFamily = (cls: AnyClass): boolean => Object.create(cls.prototype) instanceof base;
  const member = FAMILY in base ? find(chainOf(target).reverse(), isOfFamily) : undefined;
  return member ?? (hasStatics(target) ? base : base.prototype);
}

function overrides(target: object, name: Key, baseHolder: object | undefined): boolean {
  const current = nearest(target, name);
  const original = baseHolder ? nearest(baseHolder, name) : definitionsOf(target, name).at(-1);
  if (!current || !original) return false;
  const layer = markOf(LAYER, behaviourOf(current));
  return differ(current, original) || (!baseHolder && !!layer && !layer.added);
}

/**
 * Whether the nearest definition of `name` differs from the farthest, or from the one that `base` has. A subclass's
 * member, an assignment on the instance and an active override all count. Binding does not.
 *
 * @example
 * isOverridden(dog, 'speak'); // true, if Dog redefines Animal's speak
 * isOverridden(puppy, 'speak', Dog); // false, if Puppy keeps Dog's
 */
export function isOverridden<T extends object>(target: T, name: NameOf<T>, base?: Ancestor): boolean;
export function isOverridden(target: unknown, name: unknown, base?: Ancestor): boolean {
  expectObject('isOverridden', 'the target', target);
  expectKey('isOverridden', 'the name', name);
  return overrides(target, name, holderIn('isOverridden', target, base));
}

/**
 * The names for which `isOverridden` is true, nearest first.
 *
 * @example
 * overriddenMethods(dog); // ['speak']
 */
export function overriddenMethods(target: object, base?: Ancestor): Key[] {
  expectObject('overriddenMethods', 'the target', target);
  const baseHolder = holderIn('overriddenMethods', target, base);
  return memberNames(target).filter((name) => overrides(target, name, baseHolder));
}
