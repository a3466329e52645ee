// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. But the new key may as well be a default, and the other an unknown key that
// happens to have the same value. Where there are signs of the first and no proof, the save is refused.

import { quote } from '../../support/text.js';
import { addTo, isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { wordsOf } from '../declare/key-style.js';
import { kindsIn, mayRearrange } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { plainIn } from './copy.js';
import { resembles } from './guess.js';
import { containerOf } from './origins.js';
import { figureOf, isSame, partOf, type Sketch, stepsOf } from './sketch.js';

/** Whether one key has all the words of the other, as `timeoutSeconds` has those of `timeout`. */
function sharesWords(a: string, b: string): boolean {
  const within = (part: string, whole: string): boolean => wordsOf(part).every((word) => wordsOf(whole).includes(word));
  return within(a, b) || within(b, a);
}

/** Whether two keys are unlikely to have `value` by chance, as they may well have `false`, 1 or an empty list. */
function isTelling(value: Sketch): boolean {
  return isObject(value) ? stepsOf(value).length > 0 : !!value && value !== true && value !== 1;
}

/** A function that gives those of the `unused` keys of `data` from which a key and its value may have been made. */
function suspectsIn(data: object, unused: string[], anyValueTells: boolean): (entry: [string, Sketch]) => string[] {
  const bucketOf = (value: unknown): unknown => (isObject(value) ? Object.keys(value).length > 0 : String(value));
  const buckets = new Map<unknown, string[]>();
  for (const key of unused) addTo(buckets, bucketOf(plainIn(readKey(data, key))), key);
  return ([key, value]) => {
    const candidates = buckets.get(bucketOf(figureOf(value)?.parts ?? value)) ?? [];
    const equal = candidates.filter((other) => resembles(readKey(data, other), value));
    const withLikeNames = equal.filter((other) => sharesWords(key, other));
    return withLikeNames.length === 0 && (anyValueTells || isTelling(value)) ? equal : withLikeNames;
  };
}

/** `claim` on an object, in whose data the old name of each edited key has given way to the new one. */
export function withNewNames(claim: Claim): Claim {
  const [data, before] = [containerOf(claim), figureOf(claim.before)];
  if (!data || !before?.maker || claim.oldNames === 'stay') return claim;
  const { maker, memory, form } = before;
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isAdded = (key: string): boolean => !Object.hasOwn(data, key) && (!memory || Object.hasOwn(memory.data, key));
  const added = Object.entries(before.parts).filter(([key, value]) => value !== undefined && isAdded(key));
  const edited = added.filter(([key, value]) => !isSame(value, partOf(claim.now, key)));
  if (edited.length === 0 || !mayRearrange(maker.kind)) return claim;

  // A key that differs from the new one only in its case or its separators is its old name.
  const newNames = new Map((claim.isRewritten ? added : edited).map(([key]) => [simplify(key), key]));
  const nameOf = (key: string): string => (partOf(before, key) === undefined && newNames.get(simplify(key))) || key;
  const read = Object.fromEntries(Object.entries(data).map(([key, value]) => [nameOf(key), value]));
  const unused = Object.keys(read).filter((key) => partOf(before, key) === undefined);
  // It is a sign too that a function has dropped no more keys than it has added.
  const hasFunction = kindsIn(maker.kind).some(({ describe }) => !describe);
  const dropsNoMore = hasFunction && !maker.hasSerialize && unused.length <= added.length;
  const suspectsOf = suspectsIn(read, unused, dropsNoMore || claim.oldNames === 'go');
  const doubtful = edited.find((entry) => !Object.hasOwn(read, entry[0]) && suspectsOf(entry).length > 0);
  if (!doubtful) return { ...claim, read };
  // A model without `roundTrip` need not keep unknown keys.
  if (form === 'model' && !memory) return { ...claim, read: undefined };
  if (!maker.hasSerialize && !claim.oldNames) {
    const problem = `its factory may have read it from ${quote(suspectsOf(doubtful)[0])}, so the edit could be lost`;
    orThrow(refuse(`${problem}: use a model, or a serialize that writes that key`, doubtful[0]));
  }
  // The data is in an older form, so all of it is written anew but for its unknown keys.
  for (const key of added.flatMap(suspectsOf)) delete read[key];
  return { ...claim, read, isRewritten: true };
}
