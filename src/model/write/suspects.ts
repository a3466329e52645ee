// A key that the data lacks may have been made from one that it has. But it may as well be a default, and the other an
// unknown key that happens to have the same value. The factory's code tells, or else the names and the values hint.

import { asWord } from '../../support/source.js';
import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { wordsOf } from '../declare/key-style.js';
import { kindsIn } from '../factories/kind.js';
import { plainIn } from './copy.js';
import { type Expression, expressionsWith, hasDefault, mayPassKeys, names } from './expressions.js';
import { resembles } from './guess.js';
import { figureOf, type Maker, type Sketch, stepsOf } from './sketch.js';

/** The keys from which a factory may have made another. */
export interface Suspects {
  readonly keys: string[];
  /** Whether it is known to have taken their value as it is, and to read the other key in their absence. */
  readonly areAliases?: boolean;
  /** Whether it has very likely taken their value as it is, in a migration. */
  readonly areMigrated?: boolean;
  /** The keys that it is known to read only where the other is absent, with or without a conversion. */
  readonly fallbacks?: string[];
}

/** Whether one key has all the words of the other, as `timeoutSeconds` has those of `timeout`. */
function sharesWords(a: string, b: string): boolean {
  const within = (part: string, whole: string): boolean => wordsOf(part).every((word) => wordsOf(whole).includes(word));
  return within(a, b) || within(b, a);
}

/** Whether two keys are unlikely to have `value` by chance, as they may well have `false`, 1 or an empty list. */
function isTelling(value: Sketch): boolean {
  return isObject(value) ? stepsOf(value).length > 0 : !!value && value !== true && value !== 1;
}

/** The keys that one expression reads before a key and after it, and whether it reads that key at all. */
interface Sources {
  readonly preferred: string[];
  readonly fallbacks: string[];
  readonly readsKey: boolean;
}

/** Those of the `unused` keys, each under its word, that an expression reads for `key`. */
function sourcesIn({ reads, isArithmetic }: Expression, key: string, unused: ReadonlyMap<string, string>): Sources {
  const keysOf = (words: readonly string[]): string[] => words.flatMap((word) => unused.get(word) ?? []);
  const at = reads.lastIndexOf(asWord(key));
  if (at < 0 || isArithmetic) return { preferred: keysOf(reads), fallbacks: [], readsKey: false };
  return { preferred: keysOf(reads.slice(0, at)), fallbacks: keysOf(reads.slice(at)), readsKey: true };
}

/** A function that gives the suspects for a key and its value, of the keys of `data` that are `unused`. */
export function suspectsIn(
  data: object,
  unused: readonly string[],
  { kind, hasSerialize }: Maker,
  anyValueTells: boolean,
): (key: string, value: Sketch, isRemoved: boolean) => Suspects {
  const bucketOf = (value: unknown): unknown => (isObject(value) ? Object.keys(value).length > 0 : String(value));
  const buckets = new Map<unknown, string[]>();
  for (const key of unused) addTo(buckets, bucketOf(plainIn(readKey(data, key))), key);
  const byWord = new Map(unused.map((key) => [asWord(key), key]));
  const hasFunction = !hasSerialize && kindsIn(kind).some(({ describe }) => !describe);
  return (key, value, isRemoved) => {
    const isEqual = (other: string): boolean => resembles(readKey(data, other), value);
    const expressions = expressionsWith(key, kind);
    for (const { preferred, fallbacks, readsKey } of expressions.map((each) => sourcesIn(each, key, byWord))) {
      // A fallback does no harm beside the new key.
      const keys = isRemoved ? [...preferred, ...fallbacks.filter(isEqual)] : preferred;
      if (keys.length + fallbacks.length === 0) continue;
      const areCopied = keys.every(isEqual);
      return {
        keys,
        fallbacks,
        areAliases: areCopied && readsKey,
        areMigrated: areCopied && (readsKey || mayPassKeys(kind)),
      };
    }
    const named = expressions.flatMap(({ reads }) => reads);
    const isDefault = hasDefault(key, kind) || (!isObject(value) && named.includes(asWord(String(value))));
    const equal = isDefault ? [] : (buckets.get(bucketOf(figureOf(value)?.parts ?? value)) ?? []).filter(isEqual);
    const withLikeNames = equal.filter((other) => sharesWords(key, other));
    // A function that does not read the key itself may leave the renaming to another.
    const tells = anyValueTells || isTelling(value) || (hasFunction && !named.includes(asWord(key)));
    const keys = withLikeNames.length === 0 && tells ? equal : withLikeNames;
    return { keys, areMigrated: keys.every((other) => names(kind, other)) };
  };
}
