// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. So that goes, and where it is only suspected, the save is refused.

import { quote } from '../../support/text.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { type Kind, mayRearrange } from '../factories/kind.js';
import { type Claim, isEditedAt } from './claims.js';
import { hasDefault, names, testsFor } from './factory-code.js';
import { resembles } from './guess.js';
import { containerOf } from './origins.js';
import type { Suspects } from './shown-keys.js';
import { figureOf, partOf, type Sketch } from './sketch.js';
import { suspectsIn } from './suspects.js';

/** `data`, with each of `newKeys` in place of a key that has its value and differs only in case or separators. */
function respelt(data: object, newKeys: readonly string[], before: Sketch, kind: Kind): object {
  const bySpelling = new Map(newKeys.map((key) => [simplify(key), key]));
  const entries = Object.entries(data).map(([old, value]) => {
    const key = partOf(before, old) === undefined ? bySpelling.get(simplify(old)) : undefined;
    // `_id` and `$schema` are other keys than `id` and `schema`.
    const isOther = key === undefined || !/^\p{L}/u.test(old) || hasDefault(key, kind);
    return [isOther || !resembles(value, partOf(before, key)) ? old : key, value];
  });
  return Object.fromEntries(entries);
}

function without(data: object, suspects: readonly Suspects[]): object {
  const gone = new Set(suspects.flatMap(({ keys }) => keys));
  return Object.fromEntries(Object.entries(data).filter(([key]) => !gone.has(key)));
}

/** `claim` on an object, in whose data the old name of each edited key has given way to the new one. */
export function withNewNames(claim: Claim): Claim {
  const [data, before] = [containerOf(claim), figureOf(claim.before)];
  if (!data || !before?.maker || claim.oldNames === 'stay' || !mayRearrange(before.maker.kind)) return claim;
  const { maker, memory, form } = before;
  const { kind, hasSerialize } = maker;
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isAdded = (key: string): boolean => !Object.hasOwn(data, key) && (!memory || Object.hasOwn(memory.data, key));
  const added = Object.keys(before.parts).filter((key) => partOf(before, key) !== undefined && isAdded(key));
  const edited = added.filter((key) => isEditedAt(claim, key));
  const present = Object.keys(data).filter((key) => isEditedAt(claim, key) && names(kind, key));
  if (edited.length + present.length === 0) return claim;

  const read = respelt(data, claim.isRewritten ? added : edited, before, kind);
  const find = suspectsIn(read, before, maker, claim.oldNames === 'go');
  const suspectsOf = (key: string): Suspects => find(key, partOf(claim.now, key) === undefined);
  // A key that is in the data can have given way only to an alias that is read first.
  const renamed = [...edited, ...present]
    .map((key) => ({ key, ...suspectsOf(key) }))
    .filter(
      ({ key, keys, sort, areMoved }) =>
        keys.length > 0 && (!Object.hasOwn(read, key) || (sort === 'alias' && areMoved)),
    );
  if (renamed.length === 0) return { ...claim, read };
  // A model without `roundTrip` need not keep unknown keys.
  if (form === 'model' && !memory) return { ...claim, read: undefined };

  const others = added.filter((key) => !isEditedAt(claim, key)).map(suspectsOf);
  const stillRead = new Set(others.flatMap(({ keys, fallbacks = [] }) => [...keys, ...fallbacks]));
  if (renamed.every(({ sort, keys }) => sort === 'alias' && !keys.some((old) => stillRead.has(old))))
    return { ...claim, read: without(read, renamed) };

  // The data is in an older form. To write it in the new one takes a `serialize`, a schema that reads it back, or a
  // plain migration: one that asks for its old keys, or hands on all the keys that it has not read.
  const moved = new Set([...renamed, ...others].flatMap(({ keys, areMoved }) => (areMoved ? keys : [])));
  const isRead = (key: string): boolean =>
    partOf(before, key) !== undefined || moved.has(key) || names(kind, key) || Object.hasOwn(memory?.data ?? {}, key);
  const isMigration = Object.keys(read).every(isRead) || [...moved].every((old) => testsFor(kind, old));
  const mayGo = ({ sort, areMoved }: Suspects): unknown =>
    claim.oldNames || (areMoved && isMigration) || (hasSerialize && sort !== 'suspected');
  const doubtful = renamed.find((each) => !mayGo(each));
  if (doubtful) {
    const problem = `its factory may have read it from ${quote(doubtful.keys[0])}, so the edit could be lost`;
    const cure = doubtful.sort === 'suspected' ? 'a serialize that writes that key' : 'a serialize';
    orThrow(refuse(`${problem}: use a model, or ${cure}`, doubtful.key));
  }
  return { ...claim, read: without(read, [...renamed, ...others.filter(mayGo)]), isRewritten: true };
}
