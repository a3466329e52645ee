import 'reflect-metadata';
import { chainOf } from '../introspect/lookup.js';
import { expectThat } from '../support/misuse.js';
import type { AnyClass, Key } from '../support/types.js';
import { isClass } from '../support/values.js';
import { DECLARATIONS, type Declaration, ownDeclarations } from './attributes/declare/declarations.js';
import { ensureMetadataSymbol, storedIn, storedOnClass, storeOnClass } from './class-store.js';
import { expectClassContext, expectContext } from './guard.js';

// A bundle may keep `@metadata` alone, which needs the symbol but never reads it.
ensureMetadataSymbol();

const PENDING = Symbol.for('boundkit.metadata');

/** The `@metadata` of a member, waiting for `@reflectable`. */
interface Pending {
  readonly key: unknown;
  readonly value: unknown;
  readonly name: Key;
  readonly isStatic: boolean;
}

/**
 * `Reflect.metadata` for standard decorators. On a class it takes effect at once. On a member it needs `@reflectable`
 * on the class, because a member's decorator cannot reach its class.
 *
 * @example
 * @reflectable
 * class Users {
 *   @metadata('route', '/users') list() {}
 * }
 * Reflect.getMetadata('route', Users.prototype, 'list'); // '/users'
 */
export function metadata(key: unknown, value: unknown): (target: unknown, context: DecoratorContext) => void {
  return (target, context) => {
    expectContext('metadata', context, undefined, target);
    if (context.kind === 'class') Reflect.defineMetadata(key, value, target as object);
    else
      storeOnClass('metadata', context, PENDING, {
        key,
        value,
        name: context.name,
        isStatic: context.static,
      } satisfies Pending);
  };
}

const published = new WeakSet<object>();

/**
 * Publishes on `cls` what the body or the map of `source`, which is `cls` or an ancestor, declares. `unattached` is the
 * metadata of a `source` that is still being defined.
 */
function publish(cls: AnyClass, source: AnyClass, unattached: object | undefined): void {
  const { prototype } = cls;
  const declarations = unattached ? storedIn<Declaration>(unattached, DECLARATIONS) : ownDeclarations(source);
  const members = unattached ? storedIn<Pending>(unattached, PENDING) : storedOnClass<Pending>(source, PENDING);
  for (const { name, factory } of declarations.map(({ attribute }) => attribute)) {
    // Redeclared with a function, an attribute must not go on showing its parent's type.
    if (isClass(factory) || Reflect.hasMetadata('design:type', prototype, name)) {
      Reflect.defineMetadata('design:type', isClass(factory) ? factory : undefined, prototype, name);
    }
  }
  // These come second, so that an explicit `@metadata('design:type', …)` wins.
  for (const { key, value, name, isStatic } of members) {
    Reflect.defineMetadata(key, value, isStatic ? cls : prototype, name);
  }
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
  const line = chainOf(cls);
  const end = line.findIndex((each) => each !== cls && published.has(each));
  for (const source of line.slice(0, end < 0 ? undefined : end).reverse())
    publish(cls, source, source === cls ? context?.metadata : undefined);
  published.add(cls);
  return cls;
}
