// An edit can change how a schema reads the rest of its data. Another branch of a union has other defaults, and may
// know a key that was unknown. A schema only checks and converts, so a save has it read what it would write.

import { isFunction, isObject, orNothing, tagOf } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { orThrow, refuse, valueOr } from '../core/issues.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, type Writer } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { figureOf, partsOf, type Sketch } from './sketch.js';

/** From the one that changes the least of what was read, to the one that keeps only its unknown keys. */
const WAYS_TO_WRITE: readonly Partial<Claim>[] = [
  { oldNames: 'stay' },
  { oldNames: 'go' },
  { oldNames: 'stay', isRewritten: true },
  { oldNames: 'go', isRewritten: true },
];

/** The schema that reads all of `now`, if one does. One that builds the user's classes must not run in a save. */
export function schemaOfWhole(now: Sketch): Kind | undefined {
  const { kind, value } = figureOf(now) ?? {};
  if (!kind || partsOf(now).some((part) => figureOf(part)?.kind)) return undefined;
  const kinds = kindsIn(kind);
  const buildsNothing = ({ describe, model, schema }: Kind): unknown => describe && !model && !schema?.hasBuiltModels;
  const isSchema = kinds.some(({ schema }) => schema) && kinds.every(buildsNothing);
  const isUsers = (each: object): boolean => isFunction(each) || (tagOf(each) === 'Object' && !isPlainObject(each));
  return isSchema && !holds(value as object, isUsers) ? kind : undefined;
}

/** Whether two pieces of plain data are equal, in whatever order their keys are. */
function isEqual(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return a === b;
  if (!Array.isArray(a) && !isPlainObject(a)) return tagOf(a) === tagOf(b) && String(a) === String(b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(readKey(a, key), readKey(b, key)));
}

/** `data`, with what `value` has in each place where a schema has `misread` it. Its other keys stay as they are. */
function corrected(data: unknown, misread: unknown, value: unknown): unknown {
  if (isEqual(misread, value)) return data;
  const all = [data, misread, value];
  if (!all.every(Array.isArray) && !all.every(isPlainObject)) return value;
  const result = Array.isArray(data) ? [...data] : { ...(data as object) };
  for (const [key, part] of Object.entries(value as object)) {
    const written = corrected(readKey(data as object, key), readKey(misread as object, key), part);
    if (written !== undefined) writeKey(result, key, written);
  }
  return result;
}

/** The data that is nearest to what was read, of those that `schema` reads back as the value of `claim`. */
export function writeToReadBack(schema: Kind, claim: Claim, write: (claim: Claim) => unknown, writer: Writer): unknown {
  const written = (changes: Partial<Claim>): unknown => valueOr(undefined, () => write({ ...claim, ...changes }));
  // The schema gets a copy, since it may change or freeze its input.
  const reread = (data: unknown): unknown =>
    data === undefined ? data : orNothing(() => writer.any(orThrow(schema.read(writer.any(data)))));
  const value = valueOr(undefined, () => writer.any(figureOf(claim.now)?.value));
  const edited = written({ oldNames: 'stay' });
  if (edited === undefined || value === undefined) return write(claim);
  if (isEqual(edited, value) || isEqual(reread(edited), value)) return edited;

  // A schema that refuses or changes its own output, or computes a default, can tell nothing.
  const old = written({ read: undefined, before: undefined, now: claim.before });
  const isSteady = claim.read === undefined || isEqual(reread(written({ now: claim.before, isRewritten: false })), old);
  if (!isSteady || !isEqual(reread(value), value)) return write(claim);
  for (const changes of WAYS_TO_WRITE) {
    const data = written(changes);
    const misread = reread(data);
    const mended = misread === undefined ? misread : corrected(data, misread, value);
    if (isEqual(reread(mended), value)) return mended;
  }
  return refuse('its schema would misread or refuse this value beside its unknown keys: remove those, or use a model');
}
