// A `serialize` or a `toJSON` may write an object in another form than was read: in another unit, or another version.
// An edit in one form must not be saved among keys of the other. But a password that is masked, or expanded from a
// variable, is no such form, and must stay as it was read.

import { isObject } from '../../support/values.js';
import type { Kind } from '../factories/kind.js';
import { type Claim, isEditedAt } from './claims.js';
import { dataAt, plainIn } from './copy.js';
import { hasFallback, termsOf } from './factory-code.js';
import { spell } from './guess.js';
import { figureOf, formOf, hasPart, partOf, partsOf, type Sketch, type Step, stepsOf } from './sketch.js';

/** Words, a currency's sign, or a number: `ms`, `m/s²`, `°C`, `America/New_York`, `€`, `v2`, `+02:00`. */
const UNIT = /^(?:[\p{L}°%/²³_ ]{1,32}|\p{Sc}|[v+-]?[\d.:]+)$/u;

/** Under such a name, any text is a unit: `m2`, `utf-8`, `apps/v1beta1`. */
const NAME_OF_UNIT = /(?:unit|version|encoding|charset|format|currency|zone|scale|algorithm)s?$/i;
const PLACEHOLDER = /[$%{]\w/;

function fitsUnit(value: unknown): boolean {
  return Array.isArray(value) ? value.every(fitsUnit) : typeof value !== 'string' || UNIT.test(value);
}

/** Whether `before` is another text or number than was `read` in its place, or a list that has one. */
function contradicts(read: unknown, before: Sketch): boolean {
  if (isObject(before))
    return before.form === 'list' && partsOf(before).some((item, at) => contradicts(dataAt(read, at), item));
  const plain = plainIn(read);
  if (typeof plain === 'string' && typeof before === 'number') return Number(plain) !== before;
  // Case counts in a short unit: `Mb` is not `MB`.
  const spelt = String(plain).length <= 3 ? String : spell;
  return typeof plain === typeof before && spelt(plain) !== spelt(before);
}

function itemsIn(sketch: Sketch): Sketch[] {
  return formOf(sketch) === 'list' ? partsOf(sketch) : [sketch];
}

/** The keys of `data` that only count towards `key`, and are not `written`: `hours` in `raw.minutes + raw.hours * 60`. */
function unwrittenTerms(key: string, kind: Kind, data: object, written: Sketch): string[] {
  const value = Object(figureOf(written)?.value);
  const isAmountOrUnit = (raw: unknown): boolean => raw !== undefined && !isObject(raw) && fitsUnit(raw);
  return termsOf(key, kind).filter(
    (term) => !hasPart(written, term) && !Object.hasOwn(value, term) && isAmountOrUnit(dataAt(data, term)),
  );
}

/** The keys of `data` that are written in another form than was read, and are not a password that is masked. */
function convertedKeys({ before, now }: Claim, data: object, edited: readonly Step[], held: Set<unknown>): string[] {
  // A value that has both what was read and its edits as they are written has not been converted, but masked.
  const hasEdits = edited.flatMap((key) => itemsIn(partOf(now, key))).every((item) => isObject(item) || held.has(item));
  const differing = Object.keys(data).filter(
    (key) => contradicts(dataAt(data, key), partOf(before, key)) && !(hasEdits && held.has(dataAt(data, key))),
  );
  const fits = (key: string): boolean => fitsUnit([dataAt(data, key), itemsIn(partOf(before, key))]);
  const isNamed = (key: string): boolean => NAME_OF_UNIT.test(key) && !PLACEHOLDER.test(String(dataAt(data, key)));
  const editedKeys = new Set(edited);
  // An encoding must not change beside a text that stays in the old one.
  const areAllKnown = differing.every((key) => fits(key) || isNamed(key) || editedKeys.has(key));
  return differing.filter((key) => fits(key) || (areAllKnown && isNamed(key)));
}

/** The keys of an edited object that are not written as they were read, and must be written anew, or go. */
export function outdatedKeys(claim: Claim, data: object | undefined): Set<Step> {
  const { before, now } = claim;
  const maker = figureOf(before)?.maker;
  if (!maker?.hasSerialize || !data) return new Set();
  const { kind } = maker;
  const edited = stepsOf(now).filter((key) => isEditedAt(claim, key));
  if (edited.length === 0) return new Set();
  const held = new Set<unknown>(Object.values(Object(figureOf(now)?.value)).flat());
  const added = stepsOf(before)
    .map(String)
    .filter((key) => dataAt(data, key) === undefined);
  const converted = convertedKeys(claim, data, edited, held);
  // In the new form, the factory may no longer add what it has added. But a text may be a password from elsewhere.
  const hasNewUnit = converted.some((key) => NAME_OF_UNIT.test(key));
  function isNeeded(key: string): boolean {
    const written = partOf(before, key);
    if (typeof written !== 'string' && !isObject(written)) return true;
    if (NAME_OF_UNIT.test(key) || (typeof written === 'string' && !held.has(written))) return fitsUnit(written);
    return hasNewUnit && !hasFallback(key, kind);
  }
  // A total that is written takes the place of its terms. They can all stay, if the edit has nothing to do with them.
  const goneWith = (key: Step): string[] => unwrittenTerms(String(key), kind, data, before);
  const hasTerms = (key: Step): boolean => goneWith(key).length > 0;
  if (converted.length > 0 && (!converted.every(hasTerms) || edited.some(hasTerms)))
    return new Set([...converted, ...converted.flatMap(goneWith), ...added.filter(isNeeded)]);

  // An amount that was 0 shows no conversion. The data may have left its unit to a default, which the value lacks.
  const wasZero = edited.some((key) => itemsIn(partOf(before, key)).every((item) => item === 0));
  const isUnit = (written: Sketch): boolean => typeof written === 'string' && UNIT.test(written) && !held.has(written);
  return new Set(added.filter((key) => wasZero && isUnit(partOf(before, key))));
}
