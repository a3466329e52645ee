// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. But the new key may as well be a default, and the other an unknown key that
// happens to have the same value. The factory is asked, if it can be (read-back.ts). Otherwise its source has to tell.

import { quote } from '../../support/text.js';
import { addTo, isObject, orNothing } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { errorOf } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { type Kind, mayRearrange } from '../factories/kind.js';
import { type Claim, isEditedAt } from './claims.js';
import { plainIn } from './copy.js';
import { contradicts, mentions, resembles, spell } from './guess.js';
import { containerOf } from './origins.js';
import { type Figure, figureOf, type Maker, partOf, type Sketch, stepsOf } from './sketch.js';

/** A function that gives those of the `unused` keys of `data` that have the value which `made` has under a key. */
function twinsIn(data: object, unused: readonly string[], made: Sketch): (key: string) => string[] {
  const bucketOf = (value: unknown): unknown => (isObject(value) ? Object.keys(value).length > 0 : spell(value));
  const [bySpelling, byValue] = [new Map<string, string[]>(), new Map<unknown, string[]>()];
  for (const key of unused) {
    addTo(bySpelling, simplify(key), key);
    addTo(byValue, bucketOf(plainIn(readKey(data, key))), key);
  }
  return (key) => {
    const value = partOf(made, key);
    const bucket = bucketOf(figureOf(value)?.parts ?? value);
    const isTwin = (other: string): boolean =>
      isObject(value) ? resembles(readKey(data, other), value) : bucketOf(plainIn(readKey(data, other))) === bucket;
    const respelt = bySpelling.get(simplify(key))?.filter(isTwin) ?? [];
    return respelt.length > 0 ? respelt : (byValue.get(bucket)?.filter(isTwin) ?? []);
  };
}

/** Whether the source of `kind` has both `key` and its `value`, which is then likely its default. */
function showsDefault(kind: Kind, key: string, value: Sketch): boolean {
  if (!mentions(kind, key)) return false;
  // Minifiers write a boolean as `!0` or `!1`.
  if (typeof value === 'boolean') return mentions(kind, String(value)) || mentions(kind, value ? '!0' : '!1');
  return isObject(value) ? stepsOf(value).length === 0 : value === '' || mentions(kind, String(value));
}

/** The keys of `data` that are not in `made`, nor among the unknown keys that it remembers. */
function unusedKeys(data: object, made: Sketch): string[] {
  const handedOn = figureOf(made)?.memory?.data ?? {};
  return Object.keys(data).filter((key) => partOf(made, key) === undefined && !Object.hasOwn(handedOn, key));
}

function hasConverted(data: object, made: Sketch): boolean {
  return Object.keys(data).some((key) => contradicts(readKey(data, key), partOf(made, key)));
}

/** Whether every edit of an object is to a key that its factory has only copied, and no other key can have a say. */
export function isPlainEdit(claim: Claim, data: object): boolean {
  const { before, now, isRewritten } = claim;
  if (isRewritten || hasConverted(data, before)) return false;
  const twinsOf = twinsIn(data, unusedKeys(data, before), before);
  const edited = [...stepsOf(before), ...stepsOf(now)].map(String).filter((key) => isEditedAt(claim, key));
  return edited.every((key) => Object.hasOwn(data, key) && twinsOf(key).length === 0);
}

function refuseEdit(key: string, old: string): never {
  const problem = `its factory may have read it from ${quote(old)}, so the edit could be lost`;
  const message = `${problem}: rename that key before from, or use a serialize that writes it`;
  throw errorOf([{ path: [key], message }]);
}

/** A function that gives the old names of one of the `added` keys of `made`, as far as the source of its maker tells. */
function oldNamesBySource(data: object, made: Figure, added: readonly string[]): (key: string) => string[] {
  const { kind, hasSerialize } = made.maker as Maker;
  const unused = unusedKeys(data, made);
  const twinsOf = twinsIn(data, unused, made);
  const twins = new Set(added.flatMap(twinsOf));
  // A helper may do the work. That counts as a migration if it has handed on each key, under one name or another.
  const isMigration = twins.size === unused.length && twins.size <= added.filter((key) => twinsOf(key).length).length;
  const consumed = unused.find((key) => !twins.has(key) && mentions(kind, key));
  // With `serialize`, all of such an object is written in the new form.
  const mayBeMigrated = !hasSerialize && hasConverted(data, made);
  return (key) => {
    const suspects = twinsOf(key);
    const named = suspects.filter((old) => mentions(kind, old));
    if (named.length > 0 || showsDefault(kind, key, partOf(made, key))) return named;
    const [first] = suspects;
    if (first === undefined) return consumed !== undefined && mayBeMigrated ? refuseEdit(key, consumed) : [];
    return isMigration || simplify(first) === simplify(key) ? suspects : refuseEdit(key, first);
  };
}

/** `claim` on an object, in whose data the old name of each edited key has given way to the new one. */
export function withNewNames(claim: Claim): Claim {
  const [data, before, { check }] = [containerOf(claim), figureOf(claim.before), claim];
  if (!data || !before?.maker || !mayRearrange(before.maker.kind)) return claim;
  const { memory, form } = before;
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isAdded = (key: string): boolean => !Object.hasOwn(data, key) && (!memory || Object.hasOwn(memory.data, key));
  const added = Object.keys(before.parts).filter((key) => partOf(before, key) !== undefined && isAdded(key));
  const edited = added.filter((key) => isEditedAt(claim, key));
  if (edited.length === 0) return claim;

  const twinsOf = twinsIn(data, unusedKeys(data, before), before);
  // A model without `roundTrip` need not keep unknown keys.
  if (form === 'model' && !memory)
    return edited.some((key) => twinsOf(key).length > 0) ? { ...claim, read: undefined } : claim;
  const oldNamesOf = check
    ? (key: string) => twinsOf(key).filter((old) => check.hasRead(old, claim))
    : oldNamesBySource(data, before, added);
  const newNames = new Map(edited.flatMap((key) => oldNamesOf(key).map((old) => [old, key])));
  // Where nothing checks the result, a new name may belong to a new form of the data. Then all of that is written.
  const isNewForm = !check && [...newNames].some(([old, key]) => simplify(old) !== simplify(key));
  for (const key of isNewForm ? added : [])
    for (const old of orNothing(() => oldNamesOf(key)) ?? []) newNames.set(old, key);
  const read = Object.fromEntries(Object.entries(data).map(([key, value]) => [newNames.get(key) ?? key, value]));
  // A model has the new form as its own data.
  if (isNewForm && memory) return { ...claim, read: { ...read, ...memory.data } };
  return { ...claim, read, isRewritten: claim.isRewritten || isNewForm };
}
