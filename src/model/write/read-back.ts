// An edit can change how a schema reads the rest of its data. Another branch of a union has other defaults, and may
// know a key that was unknown. A schema, unlike a function, is safe to ask, so a save has it read what it would write.

import { isFunction, orNothing, tagOf } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { orThrow, refuse, valueOr } from '../core/issues.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, type Writer } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { figureOf, partsOf, type Sketch } from './sketch.js';

/** The schema that reads all of `now`, if one does. One that builds the user's classes must not run in a save. */
export function schemaOfWhole(now: Sketch): Kind | undefined {
  const { kind, value } = figureOf(now) ?? {};
  if (!kind || partsOf(now).some((part) => figureOf(part)?.kind)) return undefined;
  const kinds = kindsIn(kind);
  const isSchema =
    kinds.some(({ mayRearrange }) => mayRearrange) && kinds.every(({ describe, model }) => describe && !model);
  const isUsers = (each: object): boolean => isFunction(each) || (tagOf(each) === 'Object' && !isPlainObject(each));
  return isSchema && !holds(value as object, isUsers) ? kind : undefined;
}

/** Text that is the same for equal data, in whatever order its keys are. */
function textOf(plain: unknown): string {
  const sorted = (object: object): unknown => Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(plain, (_, each) => (isPlainObject(each) ? Object.fromEntries(sorted(each) as []) : each));
}

/** The data that is nearest to what was read, of those that `schema` reads back as the value of `claim`. */
export function writeToReadBack(schema: Kind, claim: Claim, write: (claim: Claim) => unknown, writer: Writer): unknown {
  const written = (changes: Partial<Claim>): unknown => valueOr(undefined, () => write({ ...claim, ...changes }));
  // The schema gets a copy, since it may change its input.
  const reread = (data: unknown): unknown => writer.any(orThrow(schema.read(writer.any(data))));
  const readsAs = (data: unknown, plain: unknown): boolean => !!orNothing(() => textOf(reread(data)) === textOf(plain));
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
