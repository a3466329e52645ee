// A factory may have made a key that the data lacks from one that it has. An edit under the new name would then be lost
// on the next load, if the old key stayed. So that goes, and where it is only suspected, the save is refused.

import { quote } from '../../support/text.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { type Kind, mayRearrange } from '../factories/kind.js';
import { type Claim, isEditedAt } from './claims.js';
import { hasDefault, names } from './expressions.js';
import { resembles } from './guess.js';
import { containerOf } from './origins.js';
import { figureOf, partOf, type Sketch } from './sketch.js';
import { type Suspects, suspectsIn } from './suspects.js';

/** `data`, in which a key that differs from one of `newKeys` only in its case or its separators is that key. */
function respelt(data: object, newKeys: readonly string[], before: Sketch, kind: Kind): Record<string, unknown> {
  const bySpelling = new Map(newKeys.map((key) => [simplify(key), key]));
  const entries = Object.entries(data).map(([old, value]) => {
    const key = partOf(before, old) === undefined ? bySpelling.get(simplify(old)) : undefined;
    if (key === undefined) return [old, value];
    const isUnknown = hasDefault(key, kind) && !names(kind, old) && !resembles(value, partOf(before, key));
    return [isUnknown ? old : key, value];
  });
  return Object.fromEntries(entries);
}

/** `claim` on an object, in whose data the old name of each edited key has given way to the new one. */
export function withNewNames(claim: Claim): Claim {
  const [data, before] = [containerOf(claim), figureOf(claim.before)];
  if (!data || !before?.maker || claim.oldNames === 'stay') return claim;
  const { maker, memory, form } = before;
  // A `roundTrip` model's own data tells what it was given from what is its default.
  const isAdded = (key: string): boolean => !Object.hasOwn(data, key) && (!memory || Object.hasOwn(memory.data, key));
  const added = Object.keys(before.parts).filter((key) => partOf(before, key) !== undefined && isAdded(key));
  const edited = added.filter((key) => isEditedAt(claim, key));
  if (edited.length === 0 || !mayRearrange(maker.kind)) return claim;

  const read = respelt(data, claim.isRewritten ? added : edited, before, maker.kind);
  const unused = Object.keys(read).filter((key) => partOf(before, key) === undefined);
  const find = suspectsIn(read, unused, maker, claim.oldNames === 'go');
  const found = new Map<string, Suspects>();
  function suspectsOf(key: string): Suspects {
    const suspects = found.get(key) ?? find(key, partOf(before, key), partOf(claim.now, key) === undefined);
    found.set(key, suspects);
    return suspects;
  }
  const oldKeysOf = (key: string): string[] => suspectsOf(key).keys;
  const renamed = edited.filter((key) => !Object.hasOwn(read, key) && oldKeysOf(key).length > 0);
  if (renamed.length === 0) return { ...claim, read };
  // A model without `roundTrip` need not keep unknown keys.
  if (form === 'model' && !memory) return { ...claim, read: undefined };

  const sourcesOf = (key: string): string[] => [...oldKeysOf(key), ...(suspectsOf(key).fallbacks ?? [])];
  const stillRead = new Set(added.filter((key) => !isEditedAt(claim, key)).flatMap(sourcesOf));
  const isShared = (key: string): boolean => oldKeysOf(key).some((old) => stillRead.has(old));
  const doubtful = renamed.find((key) => !suspectsOf(key).areAliases || isShared(key));
  // An equal value is no proof. A key that the factory's code does not name may be an unknown one, and must not go.
  const mayGo = (old: string): boolean => !!claim.oldNames || names(maker.kind, old);
  // A migration hands on all keys but those that it has read.
  const isMigration =
    added.some((key) => suspectsOf(key).areMigrated && oldKeysOf(key).length > 0) &&
    unused.every((old) => mayGo(old) || (memory && Object.hasOwn(memory.data, old)));
  const mayRewrite = (isMigration || maker.hasSerialize || claim.oldNames) && renamed.flatMap(oldKeysOf).every(mayGo);
  if (doubtful !== undefined && !mayRewrite) {
    const problem = `its factory may have read it from ${quote(oldKeysOf(doubtful)[0])}, so the edit could be lost`;
    orThrow(refuse(`${problem}: use a model, or a serialize that writes that key`, doubtful));
  }
  // Unless the old keys are mere aliases, the data is in an older form, and all but its unknown keys is written anew.
  const isOutdated = doubtful !== undefined;
  for (const old of (isOutdated ? added : renamed).flatMap(oldKeysOf).filter(mayGo)) delete read[old];
  return { ...claim, read, isRewritten: claim.isRewritten || isOutdated };
}
