import { expectObject, expectThat, label, misuse } from '../../support/misuse.js';
import type { AnyClass } from '../../support/types.js';
import { isClass, isFunction } from '../../support/values.js';
import { expectContext } from '../guard.js';
import { expectModel } from './attributes-of.js';
import type { ModelType } from './build/model-class.js';
import { Discriminator, discriminatorAbove, isTag } from './declare/variants.js';

/** A class decorator that also works as a plain call, and then returns the class. */
type OnClass = <C extends AnyClass<{ toJSON(): unknown }>>(cls: C, context?: ClassDecoratorContext) => C;

function onClass(api: string, apply: (cls: ModelType) => void): OnClass {
  return (cls, context) => {
    if (context !== undefined) expectContext(api, context, 'class');
    expectModel(api, cls);
    apply(cls);
    return cls;
  };
}

/**
 * Makes `from` choose among this class's variants by the tag under `key`. An unknown tag is an issue, unless
 * `fallback` names a class for it.
 *
 * @example
 * @discriminator('kind', { fallback: () => Other })
 * abstract class Resource extends Model {}
 */
export function discriminator(key: string, options: { readonly fallback?: () => AnyClass } = {}): OnClass {
  expectThat(typeof key === 'string', 'discriminator', 'the key', 'a string', key);
  expectObject('discriminator', 'the options', options);
  const { fallback } = options;
  if (fallback !== undefined)
    expectThat(
      isFunction(fallback) && !isClass(fallback),
      'discriminator',
      'fallback',
      'written as () => Class',
      fallback,
    );
  return onClass('discriminator', (cls) => {
    if (Object.hasOwn(cls, 'boundkit.dispatcher') || cls['boundkit.dispatcher']?.keys().includes(key)) {
      throw misuse(
        `discriminator on ${cls.name}`,
        `the class has one already. To dispatch on ${label(key)} too, use a variant and a new key.`,
      );
    }
    Object.defineProperty(cls, 'boundkit.dispatcher', { value: new Discriminator(cls, key, fallback) });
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
  for (const tag of tags.length > 0 ? tags : [undefined])
    expectThat(isTag(tag), 'variant', 'each tag', 'a string or a number', tag);
  return onClass('variant', (cls) => {
    const above = discriminatorAbove(cls);
    if (!above)
      throw misuse(`variant on ${cls.name}`, 'no parent class has a discriminator. Add @discriminator(key) to one.');
    above.register(cls, tags);
  });
}
