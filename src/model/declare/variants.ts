import { misuse } from '../../support/misuse.js';
import { quote } from '../../support/text.js';
import { extendsClass } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { asProgram, orThrow, refuse, show } from '../core/issues.js';
import { misspelling } from '../core/near-key.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import { isBlank } from '../core/text-source.js';
import type { Data, Discriminator, ModelType, Tag } from '../core/types.js';
import { memorize, recall, TAGS_READ } from '../read/fields.js';
import { isUnmerged, MERGE_KEY, UNMERGED } from '../read/keys.js';
import type { ModelMap } from './merged-map.js';

export function isTag(value: unknown): value is Tag {
  return typeof value === 'string' || Number.isFinite(value);
}

/** The variants of the nearest class that has a discriminator, from `cls` up. */
export function variantsOf(cls: object): Variants | undefined {
  return (cls as ModelType)['boundkit.discriminator'] as Variants | undefined;
}

/** `cls`, and those of its subclasses that its nearest discriminator can choose. */
export function withVariants(cls: ModelType): ModelType[] {
  const variants = variantsOf(cls);
  const named = new Set([cls, ...(variants?.classes.values() ?? []), variants?.fallback() ?? cls]);
  return [...named].filter((each) => extendsClass(each, cls));
}

interface VariantsOptions {
  readonly fallback?: (() => unknown) | undefined;
  readonly replace?: boolean | undefined;
}

/** The variants of one class, by the tag under one key. */
export class Variants implements Discriminator {
  readonly root: ModelType;
  readonly key: string;
  /** The class that each tag names now. */
  readonly classes = new Map<unknown, ModelType>();
  /** The tags that each class was given. One that has been replaced keeps them, for the instances that it still has. */
  readonly #tags = new WeakMap<ModelType, Tag[]>();
  readonly #options: VariantsOptions;

  constructor(root: ModelType, key: string, options: VariantsOptions) {
    this.root = root;
    this.key = key;
    this.#options = options;
    thisCopy.progress.variants = {};
  }

  get outer(): Variants | undefined {
    return variantsOf(Object.getPrototypeOf(this.root));
  }

  /** This and those of the parent classes, outermost first. */
  line(): Variants[] {
    return [...(this.outer?.line() ?? []), this];
  }

  keys(): string[] {
    return this.line().map(({ key }) => key);
  }

  expectFree(cls: ModelType, tags: readonly Tag[]): void {
    tags.forEach((tag, at) => {
      const api = `variant on ${cls.name}`;
      if (tags.indexOf(tag) < at) throw misuse(api, `the tag ${quote(tag)} is given twice.`);
      const holder = this.classes.get(tag);
      if (!holder || this.#options.replace) return;
      const cure = 'For hot reloading, give the discriminator { replace: true }.';
      throw misuse(api, `the tag ${quote(tag)} is already taken by ${holder.name}. ${cure}`);
    });
  }

  register(cls: ModelType, tags: readonly Tag[]): void {
    for (const tag of tags) this.classes.set(tag, cls);
    this.#tags.set(cls, [...new Set([...(this.#tags.get(cls) ?? []), ...tags])]);
    thisCopy.progress.variants = {};
  }

  select(cls: ModelType, data: Data): ModelType | Refused {
    const isUsual = cls === this.root && !(this.key in Object.prototype);
    const named = isUsual ? this.classes.get(data[this.key]) : undefined;
    const chosen = named ?? this.#choose(cls, data);
    if (chosen === REFUSED) return chosen;
    // The tags of the discriminators further up are confirmed by the constructor.
    const inner = variantsOf(chosen) ?? this;
    return inner === this ? chosen : inner.select(chosen, data);
  }

  /** The same, but it stops where `data` has no tag. */
  selectSoFar(cls: ModelType, data: Data): ModelType | Refused {
    const chosen = this.#tagIn(data) == null ? cls : this.#choose(cls, data);
    if (chosen === REFUSED) return chosen;
    const inner = variantsOf(chosen) ?? this;
    return inner === this ? chosen : inner.selectSoFar(chosen, data);
  }

  confirm(cls: ModelType, data: Data): Refused | undefined {
    if (this.outer?.confirm(cls, data)) return REFUSED;
    const tag = this.#tagIn(data);
    const chosen = tag == null || this.#isTagOf(cls, tag) ? cls : this.#choose(cls, data);
    if (chosen === cls) return undefined;
    if (chosen === REFUSED) return chosen;
    return refuse(`${show(tag)} is a tag of ${chosen.name}: build it with from(), not with new`, this.key);
  }

  hasFirstTags(merged: ModelMap, data: Data): boolean {
    const { variants } = thisCopy.progress;
    if (merged.firstTags?.variants !== variants) {
      merged.firstTags = {
        variants,
        tags: this.line().map((each) => ({ key: each.key, tag: each.#tags.get(merged.cls)?.[0] })),
      };
    }
    return merged.firstTags.tags.every(({ key, tag }) => data[key] === tag);
  }

  remember(cls: ModelType, instance: object, data: Data): void {
    let read: Map<string, Tag> | undefined;
    for (const each of this.line()) {
      const tag = each.#tagIn(data);
      if (isTag(tag) && tag !== each.#firstTagOf(cls)) read = (read ?? new Map()).set(each.key, tag);
    }
    memorize(instance, TAGS_READ, read);
  }

  firstTag(cls: ModelType, key: string): Tag | undefined {
    return key === this.key ? this.#firstTagOf(cls) : this.outer?.firstTag(cls, key);
  }

  tagsOf(merged: ModelMap, instance: object): Map<string, Tag> {
    const tags = this.outer?.tagsOf(merged, instance) ?? new Map<string, Tag>();
    const read = recall<Map<string, Tag>>(instance, TAGS_READ)?.get(this.key);
    const tag = this.#tagAttribute(merged, instance) ?? read ?? this.#firstTagOf(merged.cls);
    return tag === undefined ? tags : tags.set(this.key, tag);
  }

  /** The variant that `cls` is or extends. The fallback counts as one. */
  variantOf(cls: ModelType): ModelType | undefined {
    if (this.#tags.has(cls)) return cls;
    const fallback = this.fallback();
    for (let each = cls; each && each !== this.root; each = Object.getPrototypeOf(each)) {
      if (each === fallback || this.#tags.has(each)) return each;
    }
    return undefined;
  }

  fallback(): ModelType | undefined {
    const { fallback } = this.#options;
    if (!fallback) return undefined;
    return asProgram(() => {
      const other = fallback();
      if (extendsClass(other, this.root)) return other as ModelType;
      throw misuse(`discriminator on ${this.root.name}`, 'fallback must return this class or a subclass of it.');
    });
  }

  /** The tag in `data`. Text cannot tell 3 from `'3'`, so there it stands for either. */
  #tagIn(data: Data): unknown {
    const tag = readKey(data, this.key);
    if (thisCopy.progress.options.source !== 'text' || this.classes.has(tag)) return tag;
    return isBlank(tag) ? undefined : ([...this.classes.keys()].find((each) => String(each) === tag) ?? tag);
  }

  #firstTagOf(cls: ModelType): Tag | undefined {
    const own = this.variantOf(cls);
    return own && this.#tags.get(own)?.[0];
  }

  #isTagOf(cls: ModelType, tag: unknown): boolean {
    if (!isTag(tag)) return false;
    const own = this.variantOf(cls);
    if (own && this.#tags.get(own)?.includes(tag)) return true;
    return !this.classes.has(tag) && (own ?? cls) === this.fallback();
  }

  /** The value of the attribute that reads the tag, if there is one and it is still a tag. */
  #tagAttribute({ cls, places }: ModelMap, instance: object): Tag | undefined {
    const rule = places.below.get(this.key)?.rules[0];
    const value = rule?.get(instance);
    const tag = rule?.attribute.serialize && value != null ? rule.attribute.serialize(value) : value;
    // Where `schemaOf` checks an edited instance, a wrong tag is written as it is, so that reading it gives the issue.
    const isChecked = !!thisCopy.progress.options.readAgain && rule?.passes === 'string' && typeof tag === 'string';
    if (isTag(tag) && (isChecked || this.#isTagOf(cls, tag))) return tag;
    const other = this.classes.get(tag);
    if (other)
      orThrow(refuse(`${show(tag)} is a tag of ${other.name}, but this is an instance of ${cls.name}`, this.key));
    return undefined;
  }

  /** `cls`, or the subclass of it that the tag under this key names. */
  #choose(cls: ModelType, data: Data): ModelType | Refused {
    const tag = this.#tagIn(data);
    const named = this.classes.get(tag) ?? (isTag(tag) ? this.fallback() : undefined);
    const own = this.variantOf(cls);
    if (own && (tag == null || this.#isTagOf(cls, tag))) return cls;
    if (extendsClass(named, cls)) return named;
    if (tag == null && isUnmerged(data)) return refuse(UNMERGED, MERGE_KEY);

    const known = [...this.classes].filter(([, each]) => each === own || extendsClass(each, cls));
    const expected = known.map(([each]) => quote(each)).join(', ') || 'its tags, but none is defined';
    return refuse(`${this.#problemWith(tag, named, cls, data)}; expected one of ${expected}`, this.key);
  }

  #problemWith(tag: unknown, named: ModelType | undefined, cls: ModelType, data: Data): string {
    if (named) return `${show(tag)} is a tag of ${named.name}, which does not extend ${cls.name}`;
    if (tag != null) return `${show(tag)} is not a known tag`;
    const others = Object.keys(data).filter((key) => key !== this.key);
    return `is missing${misspelling(this.key, others)}`;
  }
}
