import 'reflect-metadata';
import { hasStatics } from '../introspect/lineage.js';
import { chainOf } from '../introspect/lookup.js';
import { DECLARATIONS, type Declaration, ownDeclarations } from '../model/declare/declarations.js';
import { storedIn, storedOnClass } from '../support/class-store.js';
import { expectClassContext } from '../support/guard.js';
import { expectThat } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { isClass } from '../support/values.js';
import { PENDING, type Pending } from './pending.js';

const published = new WeakSet<object>();

/** A schema may be a function with a prototype, as Effect's are, but it is not the type of its values. */
function typeOf(factory: unknown): AnyClass | undefined {
  return isClass(factory) && !('~standard' in factory) ? factory : undefined;
}

/** What the body or the map of `source` declares. `unattached` is the metadata of one that is still being defined. */
function declaredBy(source: AnyClass, unattached: object | undefined): Pending[] {
  const declarations = unattached ? storedIn<Declaration>(unattached, DECLARATIONS) : ownDeclarations(source);
  const members = unattached ? storedIn<Pending>(unattached, PENDING) : storedOnClass<Pending>(source, PENDING);
  const types = declarations.map(({ attribute: { name, factory } }) => ({
    key: 'design:type',
    value: typeOf(factory),
    name,
    isStatic: false,
    isDerived: true,
  }));
  // The members come second, so that an explicit `@metadata('design:type', …)` wins.
  return [...types, ...members];
}

function holderOf(cls: AnyClass, { isStatic }: Pending): object {
  return isStatic ? cls : cls.prototype;
}

/** Whether `Reflect.defineMetadata` has already been used for this on `cls`. */
function isStated(cls: AnyClass, pending: Pending): boolean {
  return Reflect.hasOwnMetadata(pending.key, holderOf(cls, pending), pending.name);
}

function publish(cls: AnyClass, pending: Pending): void {
  const { key, value, name, isDerived } = pending;
  const holder = holderOf(cls, pending);
  // An attribute without a type needs an entry only to stop showing its parent's.
  if (!isDerived || value || Reflect.hasMetadata(key, holder, name)) Reflect.defineMetadata(key, value, holder, name);
}

/**
 * Publishes to `reflect-metadata` the `@metadata` of the class's members, and `design:type` for each attribute whose
 * factory is a class, `String`, `Number`, `BigInt`, `Boolean` or `Date`.
 *
 * @example
 * @reflectable
 * class Lease extends Model {
 *   @staticFactory(Date) start!: Date;
 * }
 * Reflect.getMetadata('design:type', Lease.prototype, 'start'); // Date
 */
export function reflectable<C extends AnyClass>(cls: C, context?: ClassDecoratorContext): C {
  expectClassContext('reflectable', context, cls);
  expectThat(isClass(cls), 'reflectable', 'the argument', 'a class', cls);
  // Ancestors that have no `@reflectable` of their own, as mixins seldom do, are published on `cls` with it.
  const line = chainOf<AnyClass>(cls).filter(hasStatics);
  const end = line.findIndex((each) => each !== cls && published.has(each));
  const sources = line.slice(0, end < 0 ? undefined : end);
  const unstated = sources.map((source, at) =>
    declaredBy(source, source === cls ? context?.metadata : undefined).filter(
      (pending) => !sources.slice(0, at + 1).some((nearer) => isStated(nearer, pending)),
    ),
  );
  for (const pending of unstated.reverse().flat()) publish(cls, pending);
  published.add(cls);
  return cls;
}
