// An edit can change how a schema reads the rest of its data. Another branch of a union has other defaults, and may
// know a key that was unknown. A schema, unlike a function, is safe to ask, so a save has it read what it would write.

import { isFunction, tagOf } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { refuse, valueOr } from '../core/issues.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, type Writer } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { figureOf, partsOf, type Sketch } from './sketch.js';

const UNREADABLE =
  'a key that was unknown would change this value when it is read again: remove that key, or use a model';

/** The schema that reads all of `now`, unless that would run a function factory or a constructor of the user's. */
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
  const readsAs = (data: () => unknown, plain: unknown): boolean =>
    valueOr(false, () => textOf(writer.any(schema.read(data()))) === textOf(plain));
  const value = writer.any(figureOf(claim.now)?.value);
  const edited = valueOr(undefined, () => write({ ...claim, oldNames: 'stay' }));
  if (readsAs(() => edited, value)) return edited;

  // A schema that changes its own output, or computes a default, can tell nothing.
  const old = valueOr(undefined, () => write({ read: undefined, before: undefined, now: claim.before }));
  const isSteady =
    claim.read === undefined || readsAs(() => write({ ...claim, now: claim.before, isMoved: false }), old);
  if (edited === undefined || !isSteady || !readsAs(() => value, value)) return write(claim);
  for (const oldNames of ['stay', 'go'] as const) {
    const whole = valueOr(undefined, () => write({ ...claim, isMoved: true, oldNames }));
    if (readsAs(() => whole, value)) return whole;
  }
  return refuse(UNREADABLE);
}
