// A `serialize` or a `toJSON` may write an object in another unit than was read, and an edited amount must not be saved
// beside the old one. But a password that is masked, or expanded from a variable, must stay as it was read. Where the
// factory cannot be asked (read-back.ts), the values have to tell which is which.

import { isObject } from '../../support/values.js';
import { type Claim, isEditedAt } from './claims.js';
import { dataAt } from './copy.js';
import { contradicts } from './guess.js';
import { figureOf, formOf, partOf, partsOf, type Sketch, stepsOf } from './sketch.js';

/** Words, a currency's sign, or a number: `ms`, `m/s²`, `°C`, `America/New_York`, `€`, `v2`, `+02:00`. */
const UNIT = /^(?:[\p{L}°%/²³_ ]{1,32}|\p{Sc}|[v+-]?[\d.:]+)$/u;

function itemsIn(sketch: Sketch): Sketch[] {
  return formOf(sketch) === 'list' ? partsOf(sketch) : [sketch];
}

/** The keys of an edited object that have to be written anew, since they are written in another unit than was read. */
export function keysInNewUnit(claim: Claim, data: object): string[] {
  const { before, now } = claim;
  const edited = stepsOf(now).filter((key) => isEditedAt(claim, key));
  if (!figureOf(before)?.maker?.hasSerialize || edited.length === 0) return [];
  const [keys, held] = [
    stepsOf(before).map(String),
    new Set<unknown>(Object.values(Object(figureOf(now)?.value)).flat()),
  ];
  const amounts = keys.filter((key) => itemsIn(partOf(before, key)).every((item) => typeof item === 'number'));
  const converted = amounts.filter((key) => contradicts(dataAt(data, key), partOf(before, key)));
  // An amount that was 0 or absent shows no conversion.
  const isMute = edited.some((key) => itemsIn(partOf(before, key)).every((item) => !item));
  if (converted.length === 0 && !isMute) return [];

  // A value that has both its edits as they are written and a text as it was read has only masked that text.
  const hasEdits = edited.flatMap((key) => itemsIn(partOf(now, key))).every((item) => isObject(item) || held.has(item));
  const units = keys.filter((key) => {
    const [read, written] = [dataAt(data, key), partOf(before, key)];
    if (typeof written !== 'string' || !UNIT.test(written) || held.has(written)) return false;
    return (
      read === undefined || (contradicts(read, written) && UNIT.test(String(read)) && !(hasEdits && held.has(read)))
    );
  });
  const added = converted.length > 0 ? amounts.filter((key) => dataAt(data, key) === undefined) : [];
  return [...converted, ...units, ...added];
}
