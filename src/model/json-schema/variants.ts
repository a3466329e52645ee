import { extendsClass } from '../../support/values.js';
import type { ModelType } from '../core/types.js';
import { type Variants, variantsOf, withVariants } from '../declare/variants.js';
import type { JsonSchema } from '../factories/types.js';

/** One class that `from` may choose, and the tags that choose it. */
export interface Alternative {
  readonly cls: ModelType;
  readonly tags: readonly { readonly key: string; readonly schema: JsonSchema; readonly required: boolean }[];
}

/** Every class that a tag can name, at or below `cls`. */
function classesUnder(cls: ModelType): ModelType[] {
  const variants = variantsOf(cls);
  return withVariants(cls).flatMap((each) => {
    if (variantsOf(each) !== variants) return classesUnder(each);
    return !variants || variants.variantOf(each) || each === variants.fallback() ? [each] : [];
  });
}

function describeTags(variants: Variants, cls: ModelType): JsonSchema {
  const variant = variants.variantOf(cls) ?? cls;
  const tagsWhere = (isOwn: boolean): unknown[] =>
    [...variants.classes].filter(([, each]) => (each === variant) === isOwn).map(([tag]) => tag);
  if (variant === variants.fallback()) {
    const others = tagsWhere(false);
    return { anyOf: [{ type: 'string' }, { type: 'number' }], ...(others.length > 0 && { not: { enum: others } }) };
  }
  const tags = tagsWhere(true);
  const [type, ...otherTypes] = new Set(tags.map((tag) => typeof tag));
  if (!type) return { not: {} };
  return otherTypes.length > 0 ? { enum: tags } : { type, enum: tags };
}

/** Whether the tag of `variants` may be left out, because calling `from` on `receiver` already chooses `cls`. */
function isImplied(variants: Variants, receiver: ModelType, cls: ModelType): boolean {
  if (!extendsClass(receiver, variants.root)) return false;
  return variants !== variantsOf(receiver) || (cls === receiver && !!variants.variantOf(cls));
}

/** What `from` on `receiver` can give. */
export function alternativesOf(receiver: ModelType, input: boolean): Alternative[] {
  return [...new Set(classesUnder(receiver))].map((cls) => ({
    cls,
    tags: (variantsOf(cls)?.line() ?? []).map((variants) => {
      const { key } = variants;
      const required = input ? !isImplied(variants, receiver, cls) : variants.firstTag(cls, key) !== undefined;
      return { key, schema: describeTags(variants, cls), required };
    }),
  }));
}

/** A PATCH for a class with a discriminator may have no tag. It then has only the attributes of that class itself. */
export function untaggedPatchOf(cls: ModelType): Alternative[] {
  const variants = variantsOf(cls);
  if (!variants || variants.variantOf(cls)) return [];
  const [{ tags = [] } = {}] = alternativesOf(cls, true);
  const above = tags.slice(0, variants.line().length - 1);
  return [{ cls, tags: [...above, { key: variants.key, schema: { not: {} }, required: false }] }];
}
