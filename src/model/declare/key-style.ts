import { expectThat, label, misuse } from '../../support/misuse.js';
import { quote } from '../../support/text.js';
import { isFunction } from '../../support/values.js';
import type { ModelType } from '../core/types.js';
import type { Attribute } from './attribute.js';
import type { Declaration } from './declarations.js';

/**
 * `httpURLPath` has the words `http`, `url` and `path`.
 * A digit stays with its word. So does the s of `userIDs`, but not that of `userIDIsSet`.
 */
function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s$|(?<![AIU])s(?!\p{Ll}))\p{Ll})/gu, '_')
    .toLowerCase()
    .split(/[_-]+/);
}

const STYLES: Record<string, (words: string[]) => string> = {
  snake_case: (words) => words.join('_'),
  'kebab-case': (words) => words.join('-'),
  SCREAMING_SNAKE_CASE: (words) => words.join('_').toUpperCase(),
  PascalCase: (words) => words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
};

export function isStyleName(value: unknown): boolean {
  return typeof value === 'string' && Object.hasOwn(STYLES, value);
}

function styleOf(cls: ModelType): (name: string) => unknown {
  const { keyStyle } = cls;
  if (isFunction(keyStyle)) return (name) => keyStyle.call(cls, name);
  const style = Object.entries(STYLES).find(([name]) => name === keyStyle)?.[1];
  if (!style) throw misuse(cls.name, `keyStyle must be ${Object.keys(STYLES).map(label).join(', ')} or a function.`);
  // Leading underscores mean something, as in `_id`.
  return (name) => name.replace(/[^_].*/s, (rest) => style(wordsOf(rest)));
}

/** The attributes of `declarations`, with the keys that the `keyStyle` of `cls` gives them. */
export function styledAttributes(cls: ModelType, declarations: readonly Declaration[]): Attribute[] {
  if (cls.keyStyle === undefined) return declarations.map(({ attribute }) => attribute);
  const style = styleOf(cls);
  const holders = new Map<unknown, Attribute>();
  return declarations.map(({ attribute, unnamed: { options } }) => {
    if (options.key !== undefined || options.path) return attribute;
    const { name } = attribute;
    const key = style(attribute.key);
    expectThat(typeof key === 'string', cls.name, `what keyStyle gives for ${label(name)}`, 'a string', key);
    const other = holders.get(key);
    if (other) {
      throw misuse(
        cls.name,
        `keyStyle gives ${label(other.name)} and ${label(name)} one key, ${quote(key)}. Give one a key.`,
      );
    }
    holders.set(key, attribute);
    return Object.freeze({ ...attribute, key });
  });
}
