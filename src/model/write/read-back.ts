// An edit can change how a schema reads the rest of its data. Another branch of a union has other defaults, and may
// know a key that was unknown. A schema, unlike a function, is safe to ask, so a save has it read what it would write.

import { isFunction, isObject, orNothing, tagOf } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { orThrow, refuse, valueOr } from '../core/issues.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, mayRearrange, type Writer } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { figureOf, partsOf, type Sketch } from './sketch.js';

/** The schema that reads all of `now`, if one does. One that builds the user's classes must not run in a save. */
export function schemaOfWhole(now: Sketch): Kind | undefined {
  const { kind, value } = figureOf(now) ?? {};
  if (!kind || partsOf(now).some((part) => figureOf(part)?.kind)) return undefined;
  const kinds = kindsIn(kind);
  const isSchema = kinds.some((each) => each.mayRearrange) && kinds.every(({ describe, model }) => describe && !model);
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

/** The data that is nearest to what was read, of those that `schema` reads back as the value of `claim`. */
export function writeToReadBack(schema: Kind, claim: Claim, write: (claim: Claim) => unknown, writer: Writer): unknown {
  const written = (changes: Partial<Claim>): unknown => valueOr(undefined, () => write({ ...claim, ...changes }));
  // A schema that may change its input gets a copy.
  const reread = (data: unknown): unknown =>
    writer.any(orThrow(schema.read(mayRearrange(schema) ? writer.any(data) : data)));
  const readsAs = (data: unknown, plain: unknown): boolean => !!orNothing(() => isEqual(reread(data), plain));
  const value = valueOr(undefined, () => writer.any(figureOf(claim.now)?.value));
  const edited = written({ oldNames: 'stay' });
  if (edited !== undefined && readsAs(edited, value)) return edited;

  // A schema that refuses or changes its own output, or computes a default, can tell nothing.
  const old = written({ read: undefined, before: undefined, now: claim.before });
  const isSteady = claim.read === undefined || readsAs(written({ now: claim.before, isMoved: false }), old);
  if (edited === undefined || !isSteady || !readsAs(value, value)) return write(claim);
  for (const oldNames of ['stay', 'go'] as const) {
    const whole = written({ isMoved: true, oldNames });
    if (whole !== undefined && readsAs(whole, value)) return whole;
  }
  return refuse('a key that was unknown would be read into this value: remove it from the data, or use a model');
}
