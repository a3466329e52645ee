import { misuse } from '../../../support/misuse.js';
import { quote } from '../../../support/text.js';
import { extendsClass } from '../../../support/values.js';
import { asProgram, describe, refusal } from '../build/issues.js';
import { misspelling } from '../build/keys.js';
import { type Data, type Dispatcher, type ModelType, readKey, type Tag } from '../build/model-class.js';

export function isTag(value: unknown): value is Tag {
  return typeof value === 'string' || Number.isFinite(value);
}

/** The discriminator of the nearest proper ancestor of `cls` that has one. */
export function discriminatorAbove(cls: ModelType): Discriminator | undefined {
  return Object.getPrototypeOf(cls)['boundkit.dispatcher'];
}

/** The variants of one class, by the tag under one key. */
export class Discriminator implements Dispatcher {
  readonly #root: ModelType;
  readonly #key: string;
  readonly #fallback: (() => unknown) | undefined;
  readonly #variants = new Map<unknown, ModelType>();
  readonly #firstTags = new Map<ModelType, Tag>();
  /** The tag that an instance was read with, only where that is not the first of its class. */
  readonly #tagsRead = new WeakMap<object, Tag>();

  constructor(root: ModelType, key: string, fallback: (() => unknown) | undefined) {
    this.#root = root;
    this.#key = key;
    this.#fallback = fallback;
  }

  register(cls: ModelType, tags: readonly Tag[]): void {
    tags.forEach((tag, at) => {
      const holder = this.#variants.get(tag) ?? (tags.indexOf(tag) < at ? cls : undefined);
      if (holder) throw misuse(`variant on ${cls.name}`, `the tag ${quote(tag)} is already taken by ${holder.name}.`);
    });
    for (const tag of tags) this.#variants.set(tag, cls);
    if (!this.#firstTags.has(cls)) this.#firstTags.set(cls, tags[0] as Tag);
  }

  keys(): string[] {
    return [...(discriminatorAbove(this.#root)?.keys() ?? []), this.#key];
  }

  select(cls: ModelType, data: Data): ModelType {
    const chosen = this.#choose(cls, data);
    // The tags of the discriminators further up are confirmed by the constructor.
    const inner = chosen['boundkit.dispatcher'] as Dispatcher;
    return inner === this ? chosen : inner.select(chosen, data);
  }

  confirm(cls: ModelType, data: Data): void {
    discriminatorAbove(this.#root)?.confirm(cls, data);
    const tag = readKey(data, this.#key);
    const chosen = tag == null ? cls : this.#choose(cls, data);
    if (chosen !== cls)
      throw refusal(`${describe(tag)} is a tag of ${chosen.name}: build it with from(), not with new`, this.#key);
  }

  remember(cls: ModelType, instance: object, data: Data): void {
    discriminatorAbove(this.#root)?.remember(cls, instance, data);
    const tag = readKey(data, this.#key);
    if (isTag(tag) && tag !== this.#firstTagOf(cls)) this.#tagsRead.set(instance, tag);
  }

  tagsOf(cls: ModelType, instance?: object): [key: string, tag: Tag][] {
    const outer = discriminatorAbove(this.#root)?.tagsOf(cls, instance) ?? [];
    const tag = (instance && this.#tagsRead.get(instance)) ?? this.#firstTagOf(cls);
    return tag === undefined ? outer : [...outer, [this.#key, tag]];
  }

  #firstTagOf(cls: ModelType): Tag | undefined {
    return this.#firstTags.get(this.#variantOf(cls) as ModelType);
  }

  /** The variant that `cls` is or extends. The fallback counts as one. */
  #variantOf(cls: ModelType): ModelType | undefined {
    if (this.#firstTags.has(cls)) return cls;
    const other = this.#other();
    for (let each = cls; each && each !== this.#root; each = Object.getPrototypeOf(each)) {
      if (each === other || this.#firstTags.has(each)) return each;
    }
    return undefined;
  }

  #other(): ModelType | undefined {
    const fallback = this.#fallback;
    if (!fallback) return undefined;
    return asProgram(() => {
      const other = fallback();
      if (extendsClass(other, this.#root)) return other as ModelType;
      throw misuse(`discriminator on ${this.#root.name}`, 'fallback must return this class or a subclass of it.');
    });
  }

  /** `cls`, or the subclass of it that the tag under this key names. */
  #choose(cls: ModelType, data: Data): ModelType {
    const tag = readKey(data, this.#key);
    const named = this.#variants.get(tag) ?? (isTag(tag) ? this.#other() : undefined);
    const own = this.#variantOf(cls);
    if (own && (tag == null || named === own)) return cls;
    if (extendsClass(named, cls)) return named;

    const known = [...this.#variants].filter(([, each]) => each === own || extendsClass(each, cls));
    const expected = `expected one of ${known.map(([each]) => quote(each)).join(', ') || 'its tags, but none is defined'}`;
    const problem =
      tag == null
        ? `is missing${misspelling(
            this.#key,
            Object.keys(data).filter((key) => key !== this.#key),
          )}`
        : named
          ? `${describe(tag)} is a tag of ${(named as ModelType).name}, which does not extend ${cls.name}`
          : `${describe(tag)} is not a known tag`;
    throw refusal(`${problem}; ${expected}`, this.#key);
  }
}
