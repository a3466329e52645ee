// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. But the new key may as well be a default, and the other an unknown key that
// happens to have the same value. The factory is asked, if it can be (read-back.ts). Otherwise its source has to tell.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { errorOf } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { type Kind, mayRearrange } from '../factories/kind.js';
import { type Claim, editedKeysOf, isEditedAt } from './claims.js';
import { dataAt, plainIn } from './copy.js';
import { contradicts, mentions, resembles, spell } from './guess.js';
import { containerOf } from './origins.js';
import { type Figure, figureOf, type Maker, partOf, type Sketch, stepsOf } from './sketch.js';

/** For each of some keys of what a factory has made, its old name in the data. */
type OldNames = Map<string, string>;

export function isRespelt(old: string, key: string): boolean {
  return simplify(old) === simplify(key);
}

/** Pairs `keys` of `made` with the `unused` keys of `data` that have their values, and that `accepts` takes. */
function pairUp(
  data: object,
  made: Sketch,
  [keys, unused]: [readonly string[], readonly string[]],
  accepts: (old: string, key: string) => boolean = () => true,
): OldNames {
  // All objects are in one group, and are compared one by one.
  const summary = (value: unknown): string => (isObject(value) ? '' : `=${spell(value)}`);
  const [pairs, taken] = [new Map<string, string>(), new Set<string>()];
  // Keys that are spelt alike are paired first.
  for (const nameOf of [simplify, () => '']) {
    const groups = new Map<string, Set<string>>();
    for (const old of unused.filter((each) => !taken.has(each))) {
      const group = `${nameOf(old)}:${summary(plainIn(dataAt(data, old)))}`;
      groups.set(group, (groups.get(group) ?? new Set<string>()).add(old));
    }
    for (const key of keys.filter((each) => !pairs.has(each))) {
      const value = partOf(made, key);
      const group = groups.get(`${nameOf(key)}:${summary(value)}`);
      for (const old of group ?? []) {
        if (isObject(value) && !resembles(dataAt(data, old), value)) continue;
        group?.delete(old);
        if (!accepts(old, key)) continue;
        pairs.set(key, old);
        taken.add(old);
        break;
      }
    }
  }
  return pairs;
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
  return Object.keys(data).some((key) => contradicts(dataAt(data, key), partOf(made, key)));
}

/** Whether every edit of an object is to a key that its factory has only copied, and no other key can have a say. */
export function isPlainEdit(claim: Claim, data: object): boolean {
  const { before, isRewritten } = claim;
  if (isRewritten || hasConverted(data, before)) return false;
  const edited = editedKeysOf(claim);
  const unused = unusedKeys(data, before);
  if (unused.some((key) => mentions(figureOf(before)?.maker?.kind, key))) return false;
  return edited.every((key) => Object.hasOwn(data, key)) && pairUp(data, before, [edited, unused]).size === 0;
}

function refuseEdit(key: string, old: string): never {
  const problem = `its factory may have read it from ${quote(old)}, so the edit could be lost`;
  const message = `${problem}: rename that key before from, or use a serialize that writes it`;
  throw errorOf([{ path: [key], message }]);
}

/** The old names of the `keys` that the maker of `made` has added, as far as its source tells. */
function oldNamesBySource(data: object, made: Figure, keys: readonly string[], edited: readonly string[]): OldNames {
  const { kind, hasSerialize } = made.maker as Maker;
  const unused = unusedKeys(data, made);
  const oldNames = pairUp(data, made, [keys, unused], (old) => mentions(kind, old));
  const taken = new Set(oldNames.values());
  const left = unused.filter((old) => !taken.has(old));
  const unexplained = new Set(keys.filter((key) => !oldNames.has(key) && !showsDefault(kind, key, partOf(made, key))));
  const suspects = pairUp(data, made, [[...unexplained], left]);
  // A helper may have done the work. That counts as a migration if it has handed on each key, under some name.
  for (const [key, old] of suspects) if (suspects.size === left.length || isRespelt(old, key)) oldNames.set(key, old);
  // A key that has changed may be a version. With `serialize`, that is written anew.
  const converted = !hasSerialize && hasConverted(data, made) ? left.find((old) => mentions(kind, old)) : undefined;
  for (const key of edited.filter((each) => unexplained.has(each) && !oldNames.has(each))) {
    const old = suspects.get(key) ?? converted;
    if (old !== undefined) refuseEdit(key, old);
  }
  return oldNames;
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
  const unused = unusedKeys(data, before);
  // A model without `roundTrip` need not keep unknown keys.
  if (form === 'model' && !memory)
    return pairUp(data, before, [edited, unused]).size > 0 ? { ...claim, read: undefined } : claim;

  const isChecked = !!check?.isOutdated;
  const keys = isChecked ? edited : [...new Set([...edited, ...added])];
  const oldNames = check
    ? pairUp(data, before, [keys, unused], (old, key) => check.isOldName(old, key, claim))
    : oldNamesBySource(data, before, keys, edited);
  // Where nothing checks the result, a new name may belong to a new form of the data. Then all of that is written.
  const isNewForm = !isChecked && edited.some((key) => !isRespelt(oldNames.get(key) ?? key, key));
  const newNames = new Map((isNewForm ? added : edited).map((key) => [oldNames.get(key), key]));
  const read = Object.fromEntries(Object.entries(data).map(([key, value]) => [newNames.get(key) ?? key, value]));
  // A model has the new form as its own data.
  if (isNewForm && memory) return { ...claim, read: { ...read, ...memory.data } };
  return { ...claim, read, isRewritten: claim.isRewritten || isNewForm };
}
