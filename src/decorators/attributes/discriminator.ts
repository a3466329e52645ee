import { expectObject, expectThat, label, misuse } from '../../support/misuse.js';
import type { AnyClass } from '../../support/types.js';
import { isClass, isFunction } from '../../support/values.js';
import { expectClassContext } from '../guard.js';
import type { ModelType } from './build/types.js';
import { expectModel } from './declare/declarations.js';
import { isTag, Variants, variantsOf } from './declare/variants.js';

/** A class decorator that also works as a plain call, and then returns the class. */
type OnClass = <C extends AnyClass<{ toJSON(): unknown }>>(cls: C, context?: ClassDecoratorContext) => C;

function onClass(api: string, apply: (cls: ModelType, context: ClassDecoratorContext | undefined) => void): OnClass {
  return (cls, context) => {
    expectClassContext(api, context, cls);
    expectModel(api, cls);
    apply(cls, context);
    return cls;
  };
}

/** The metadata of the class declaration that made each discriminator. Another decorator may replace the class. */
const declaredWith = /* @__PURE__ */ new WeakMap<Variants, object | undefined>();

/**
 * Makes `from` choose among this class's variants by the tag under `key`. An unknown tag is an issue, unless
 * `fallback` names a class for it. With `replace`, a tag that is registered again goes to the new class.
 *
 * @example
 * @discriminator('kind', { fallback: () => Other })
 * abstract class Resource extends Model {}
 */
export function discriminator(
  key: string,
  options: { readonly fallback?: () => AnyClass; readonly replace?: boolean } = {},
): OnClass {
  const api = 'discriminator';
  expectThat(typeof key === 'string', api, 'the key', 'a string', key);
  expectObject(api, 'the options', options);
  const { fallback, replace = false } = options;
  const isThunk = isFunction(fallback) && !isClass(fallback);
  expectThat(fallback === undefined || isThunk, api, 'fallback', 'written as () => Class', fallback);
  expectThat(typeof replace === 'boolean', api, 'replace', 'a boolean', replace);
  return onClass(api, (cls, context) => {
    if (Object.hasOwn(cls, 'boundkit.discriminator') || variantsOf(cls)?.keys().includes(key)) {
      const cure = `To dispatch on ${label(key)} too, use a variant and a new key.`;
      throw misuse(`${api} on ${cls.name}`, `the class has one already. ${cure}`);
    }
    const variants = new Variants(cls, key, { fallback, replace });
    declaredWith.set(variants, context?.metadata);
    Object.defineProperty(cls, 'boundkit.discriminator', { value: variants });
  });
}

/**
 * Gives a class its tags under the nearest discriminator above it. A tag is a string or a number.
 *
 * @example
 * @variant('DUID-LL', 3)
 * class DuidLL extends Duid {}
 */
export function variant(...tags: [string | number, ...(string | number)[]]): OnClass {
  for (const tag of tags.length > 0 ? tags : [undefined]) {
    expectThat(isTag(tag), 'variant', 'each tag', 'a string or a number', tag);
  }
  return onClass('variant', (cls, context) => {
    const nearest = variantsOf(Object.getPrototypeOf(cls));
    const isOwn = !!nearest && !!context?.metadata && declaredWith.get(nearest) === context.metadata;
    const variants = isOwn ? nearest.outer : nearest;
    if (!variants)
      throw misuse(`variant on ${cls.name}`, 'no parent class has a discriminator. Add @discriminator(key) to one.');
    variants.expectFree(cls, tags);
    variants.register(cls, tags);
    // A decorator above this one may replace the class, and only the finished class has the attributes.
    context?.addInitializer(function () {
      variants.register(this as unknown as ModelType, tags);
    });
  });
}
