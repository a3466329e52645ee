import type { CachingMember } from '../bind/caching/member.js';
import { type CachingContext, cachingStandIn } from '../bind/caching/stand-in.js';
import { expectContext, placeOf } from '../support/guard.js';
import { expectFunction, expectThat, label, misuse } from '../support/misuse.js';
import type { AnyFunction, ArgsOf, Method } from '../support/types.js';
import { isFunction, isObject, tagOf } from '../support/values.js';

/** The context of a getter or a method of `This`. */
type Context<This> = Pick<
  ClassMethodDecoratorContext<This> | ClassGetterDecoratorContext<This>,
  'kind' | 'name' | 'addInitializer'
>;

/**
 * Runs a getter once for each object, and a method once for each object and list of arguments, which are compared as
 * a `Map` compares keys. A throw or a rejection is not kept. `forget` drops results.
 *
 * @example
 * class Package {
 *   @cached get manifest() {
 *     return JSON.parse(readFileSync(this.path, 'utf8'));
 *   }
 * }
 */
export function cached<F extends AnyFunction>(member: F, context: Pick<CachingContext, 'kind' | 'name'>): F;
/**
 * `@cached`, where `key` gives the one value to compare in place of the list of arguments.
 *
 * @example
 * class Catalog {
 *   @cached({ key: (query: Query) => query.id }) find(query: Query) {}
 * }
 */
export function cached<This, F extends AnyFunction>(options?: {
  readonly key?: ((this: This, ...args: ArgsOf<F>) => unknown) | undefined;
}): (member: F, context: Context<This>) => F;
export function cached(first: unknown = {}, context?: unknown): unknown {
  // Under the 2018 draft of decorators, the only argument is an object with a `kind`. The guard explains that.
  if (context !== undefined || (isObject(first) && 'kind' in first)) return decorate(first, context, undefined);
  const key = keyIn(first);
  return (member: unknown, context: unknown): Method => decorate(member, context, key);
}

function keyIn(options: unknown): Method | undefined {
  expectThat(isObject(options) && !isFunction(options), '@cached', 'the options', 'an object, as in { key }', options);
  const unknown = Object.keys(options).find((name) => name !== 'key');
  if (unknown !== undefined) {
    const fix = "The only one is 'key'. For expiry or a size bound, use @wrap with a caching library.";
    throw misuse('@cached', `${label(unknown)} is not an option. ${fix}`);
  }
  const key: unknown = Reflect.get(options, 'key');
  if (key !== undefined) expectFunction('@cached', 'the key', key);
  return key;
}

function keysBy(key: Method | undefined, context: CachingContext): CachingMember['keysOf'] | undefined {
  if (key) return (target, args) => [Reflect.apply(key, target, args)];
  return context.kind === 'getter' ? undefined : (_, args) => args;
}

function decorate(member: unknown, given: unknown, key: Method | undefined): Method {
  expectContext('cached', given, ['getter', 'method'], member);
  const context = given as CachingContext;
  const place = placeOf('cached', context);
  expectFunction(place, `the ${context.kind}`, member);
  if (tagOf(member).endsWith('GeneratorFunction'))
    throw misuse(place, 'a generator can be read only once, so a second caller would get nothing. Return an array.');
  const cycle = context.kind === 'getter' ? 'its own result' : 'its own result for the same arguments';
  return cachingStandIn(member, context, {
    decorator: 'cached',
    keysOf: keysBy(key, context),
    onReentry() {
      throw misuse(place, `it needs ${cycle}, so it would never end. Break the cycle.`);
    },
  });
}
