import 'reflect-metadata';
import { chainOf } from '../introspect/lookup.js';
import { expectThat } from '../introspect/misuse.js';
import type { AnyClass, Key } from '../introspect/types.js';
import { isClass } from '../introspect/values.js';
import { allDeclarations } from './attributes/declarations.js';
import { DECLARATIONS, type Declaration, isModel } from './attributes/protocol.js';
import { ensureMetadataSymbol, storedOnClass, storeOnClass } from './class-store.js';
import { expectContext } from './guard.js';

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
    expectContext('metadata', context);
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

function publishMembers(cls: AnyClass, context: DecoratorContext | undefined): void {
  // Ancestors that have no `@reflectable` of their own, as mixins seldom do, are published on `cls` with it.
  const line = chainOf(cls);
  const end = line.findIndex((each) => each !== cls && published.has(each));
  for (const each of line.slice(0, end < 0 ? undefined : end).reverse()) {
    for (const { key, value, name, isStatic } of storedOnClass<Pending>(
      each,
      PENDING,
      each === cls ? context : undefined,
    )) {
      Reflect.defineMetadata(key, value, isStatic ? cls : cls.prototype, name);
    }
  }
  published.add(cls);
}

function publishTypes(cls: AnyClass, context: DecoratorContext | undefined): void {
  if (!isModel(cls)) return;
  const types = new Map<Key, unknown>();
  for (const { attribute } of [...allDeclarations(cls), ...storedOnClass<Declaration>(cls, DECLARATIONS, context)]) {
    const { name, factory } = attribute;
    if (isClass(factory)) types.set(name, factory);
    // Redeclared with a function, the attribute must not go on showing its parent's type.
    else if (types.has(name)) types.set(name, undefined);
  }
  for (const [name, type] of types) Reflect.defineMetadata('design:type', type, cls.prototype, name);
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
  if (context !== undefined) expectContext('reflectable', context, 'class');
  expectThat(isClass(cls), 'reflectable', 'the argument', 'a class', cls);
  // In this order, so that an explicit `@metadata('design:type', …)` wins.
  publishTypes(cls, context);
  publishMembers(cls, context);
  return cls;
}
