import 'reflect-metadata';
import { ensureMetadataSymbol, storeOnClass } from '../support/class-store.js';
import { expectContext } from '../support/guard.js';
import { PENDING, type Pending } from './pending.js';

// A bare import of this entry must define the symbol too, though its bundle keeps no decorator.
ensureMetadataSymbol();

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
