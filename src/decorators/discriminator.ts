import { declaredWith, type OnClass, onClass } from '../model/declare/on-class.js';
import { Variants, variantsOf } from '../model/declare/variants.js';
import { expectObject, expectThat, label, misuse } from '../support/misuse.js';
import type { AnyClass } from '../support/types.js';
import { isClass, isFunction } from '../support/values.js';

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
