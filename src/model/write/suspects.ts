// A key that the data lacks may have been made from one that it has. But it may as well be a default, and the other an
// unknown key that happens to have the same value. The factory's code tells, or else the names and the values hint.

import { asWord } from '../../support/source.js';
import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { wordsOf } from '../declare/key-style.js';
import { kindsIn } from '../factories/kind.js';
import { plainIn } from './copy.js';
import { expressionsWith, hasDefault, mayPassKeys, names } from './factory-code.js';
import { resembles } from './guess.js';
import { type Suspects, shownByCode } from './shown-keys.js';
import { figureOf, type Maker, partOf, type Sketch, stepsOf } from './sketch.js';

/** Whether one key has all the words of the other, as `timeoutSeconds` has those of `timeout`. */
function sharesWords(a: string, b: string): boolean {
  const within = (part: string, whole: string): boolean => wordsOf(part).every((word) => wordsOf(whole).includes(word));
  return within(a, b) || within(b, a);
}

/** Whether two keys are unlikely to have `value` by chance, as they may well have `false`, 1 or an empty list. */
function isTelling(value: Sketch): boolean {
  return isObject(value) ? stepsOf(value).length > 0 : !!value && value !== true && value !== 1;
}

/** A function that gives the suspects for a key of `made`, of the keys of `data` that are not in it. */
export function suspectsIn(
  data: object,
  made: Sketch,
  maker: Maker,
  anyValueTells: boolean,
): (key: string, isRemoved: boolean) => Suspects {
  const { kind, hasSerialize } = maker;
  const unused = Object.keys(data).filter((key) => partOf(made, key) === undefined);
  const consumed = new Map(unused.filter((key) => names(kind, key)).map((key) => [asWord(key), key]));
  const bucketOf = (value: unknown): unknown => (isObject(value) ? Object.keys(value).length > 0 : String(value));
  const buckets = new Map<unknown, string[]>();
  for (const key of unused) addTo(buckets, bucketOf(plainIn(readKey(data, key))), key);
  const hasFunction = !hasSerialize && kindsIn(kind).some(({ describe }) => !describe);

  function byValue(key: string): Suspects {
    const value = partOf(made, key);
    const named = expressionsWith(key, kind).flatMap(({ words }) => words);
    const isDefault = hasDefault(key, kind) || (!isObject(value) && named.includes(asWord(String(value))));
    const candidates = isDefault ? [] : (buckets.get(bucketOf(figureOf(value)?.parts ?? value)) ?? []);
    const equal = candidates.filter((other) => resembles(readKey(data, other), value));
    const withLikeNames = equal.filter((other) => sharesWords(key, other));
    // A function that does not read the key itself may leave the renaming to another.
    const isUnread = !named.includes(asWord(key));
    const tells = anyValueTells || isTelling(value) || (hasFunction && isUnread);
    const keys = withLikeNames.length === 0 && tells ? equal : withLikeNames;
    const isLikely = isTelling(value) && (isUnread || mayPassKeys(kind));
    return { keys, sort: 'suspected', areMoved: isLikely || keys.every((other) => names(kind, other)) };
  }

  return (key, isRemoved) => shownByCode({ ...maker, data, made, consumed, key, isRemoved }) ?? byValue(key);
}
