// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. But the new key may as well be a default, and the other an unknown key that
// happens to have the same value. Where there are signs of the first and no proof, the save is refused.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { wordsOf } from '../declare/key-style.js';
import { kindsIn } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { plainIn } from './copy.js';
import { resembles } from './guess.js';
import { addTo, containerOf } from './origins.js';
import { figureOf, isSame, type Maker, partOf, type Sketch, stepsOf } from './sketch.js';

/** What has had a chance to rename keys, if anything. A `schema` is one that cannot say whether it has a transform. */
function renamerIn({ kind }: Maker): 'function' | 'transform' | 'schema' | undefined {
  const kinds = kindsIn(kind);
  if (kinds.some(({ describe }) => !describe)) return 'function';
  const answers = kinds.flatMap(({ mayRenameKeys }) => (mayRenameKeys ? [mayRenameKeys()] : []));
  if (answers.includes(true)) return 'transform';
  return answers.includes(undefined) ? 'schema' : undefined;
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

/** A function that gives those of the `keys` of `data` that have a value. */
function finderIn(data: object, keys: readonly string[]): (value: Sketch) => string[] {
  const roughly = (value: unknown): unknown => (isObject(value) ? Object.keys(value).length > 0 : String(value));
  const alike = new Map<unknown, string[]>();
  for (const key of keys) addTo(alike, roughly(plainIn(readKey(data, key))), key);
  return (value) =>
    alike.get(roughly(figureOf(value)?.parts ?? value))?.filter((key) => resembles(readKey(data, key), value)) ?? [];
}

/** `claim` on an object, in whose data the old name of each edited key has given way to the new one. */
export function withNewNames(claim: Claim): Claim {
  const [data, before] = [containerOf(claim), figureOf(claim.before)];
  if (!data || !before?.maker) return claim;
  const { maker, memory, form } = before;
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isAdded = (key: string): boolean => !Object.hasOwn(data, key) && (!memory || Object.hasOwn(memory.data, key));
  const added = Object.entries(before.parts).filter(([key, value]) => value !== undefined && isAdded(key));
  const edited = added.filter(([key, value]) => !isSame(value, partOf(claim.now, key)));
  const renamer = edited.length > 0 && renamerIn(maker);
  if (!renamer) return claim;

  const unused = Object.keys(data).filter((key) => partOf(before, key) === undefined);
  const spellings = new Map(unused.map((key) => [simplify(key), key]));
  const keysWith = finderIn(data, unused);
  const newNames = new Map<string, string>();
  for (const [key, value] of edited) {
    const respelled = spellings.get(simplify(key));
    const equal = respelled !== undefined && renamer !== 'schema' ? [respelled] : keysWith(value);
    const akin = equal.find((other) => other === respelled) ?? equal.find((other) => sharesWords(key, other));
    const isSure = akin === respelled || maker.hasSerialize || (renamer !== 'schema' && isTelling(value));
    if (akin !== undefined && isSure) newNames.set(akin, key);
    if (equal.length === 0 || (akin !== undefined && isSure)) continue;
    // It is a sign too that a function has dropped no more keys than it has added.
    const isEven = renamer === 'function' && !maker.hasSerialize && unused.length <= added.length;
    if (akin === undefined && !isTelling(value) && !isEven) continue;
    // A model without `roundTrip` need not keep unknown keys.
    if (form === 'model' && !memory) return { ...claim, read: undefined };
    const problem = `its factory may have read it from ${quote(akin ?? equal[0])}, so the edit could be lost`;
    if (!maker.hasSerialize) orThrow(refuse(`${problem}: use a model, or a serialize that writes that key`, key));
    // The data is in an older form than `serialize` writes, so all of it is written anew but for its unknown keys.
    const old = new Set(added.flatMap(([, each]) => (isTelling(each) ? keysWith(each) : [])));
    return {
      ...claim,
      read: Object.fromEntries(Object.entries(data).filter(([each]) => !old.has(each))),
      isMoved: true,
    };
  }
  const entries = Object.entries(data).map(([key, value]) => [newNames.get(key) ?? key, value]);
  return { ...claim, read: Object.fromEntries(entries) };
}
