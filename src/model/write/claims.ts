// Several attributes may read one place in the data. Each has a claim on it, and an edit wins over what is untouched.

import { isObject } from '../../support/values.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { containerOf } from './origins.js';
import {
  ANEW,
  figureOf,
  formOf,
  isRecord,
  isSame,
  type Origin,
  partOf,
  partsOf,
  type Sketch,
  type Step,
  stepsOf,
} from './sketch.js';

/** What one attribute has to say about one place in the data: what it made of that, and what it has `now`. */
export interface Claim extends Origin {
  readonly now: Sketch;
  /** Set where the value is written anew, and the data gives only its unknown keys. A moved object is one such. */
  readonly isRewritten?: boolean | undefined;
  readonly check?: Check | undefined;
}

/** How to write the objects of a value whose factory can be asked. Without one, a save has to guess. */
export interface Check {
  /** Whether `key` takes the place of `old`, which had its value in the object of `claim`. */
  readonly isOldName: (old: string, key: string, claim: Claim) => boolean;
  /** Whether a key of an edited object is written anew, or goes. It is absent where no result would read back. */
  readonly isOutdated?: (key: string, claim: Claim) => boolean;
  /** Is told of each edited object, with the `data` that it was read from. */
  readonly onObject?: (claim: Claim, data: object) => void;
}

export function isEdited({ before, now, isRewritten }: Claim): boolean {
  return isRewritten || !isSame(before, now);
}

export function isEditedAt({ before, now }: Claim, step: Step): boolean {
  return !isSame(partOf(before, step), partOf(now, step));
}

/** The keys of an object that an edit has changed, added or removed. */
export function editedKeysOf(claim: Claim): string[] {
  return [...new Set([claim.before, claim.now].flatMap(stepsOf).map(String))].filter((key) => isEditedAt(claim, key));
}

export function isPath({ before, now }: Claim): boolean {
  return formOf(now ?? before) === 'path';
}

/** The claim of a value that has left its place. It keeps the keys that it had from passing for another's unknown ones. */
export function vacated(before: Sketch): Claim {
  return {
    read: undefined,
    before: (formOf(before) === 'secret' ? partOf(before, 0) : before) ?? ANEW,
    now: undefined,
  };
}

/** One claim for each attribute in `claim`. */
export function split(claim: Claim): Claim | Claim[] {
  const { before, now } = claim;
  if (formOf(before) !== 'layers' && formOf(now) !== 'layers') return claim;
  const layer = (sketch: Sketch, at: number): Sketch => (formOf(sketch) === 'layers' ? partsOf(sketch) : [sketch])[at];
  return [0, 1].flatMap((at) => split({ ...claim, before: layer(before, at), now: layer(now, at) }));
}

/** Refuses an object that is moved into a record, where its unknown keys would become values. */
function checkMoveToRecord(origin: Origin): void {
  const known = new Set(stepsOf(origin.before).map((key) => simplify(String(key))));
  if (Object.keys(containerOf(origin) ?? {}).some((key) => !known.has(simplify(key))))
    orThrow(refuse('a record cannot keep the unknown keys of this object: to drop them, assign a copy'));
}

/** `claim` with the data that its value came from, if that is not the data in its place. */
function withOwnData(claim: Claim): Claim {
  const [before, now] = [figureOf(claim.before), figureOf(claim.now)];
  const origin = now?.origin;
  const own = { ...claim, read: origin?.read, before: origin?.before, isRewritten: !!origin && !now?.memory };
  if (before?.form === 'secret') return own;
  if (!now || !origin) return claim;
  if (!now.memory) {
    if (now.value === before?.value) return claim;
    if (!isRecord(now)) return own;
    checkMoveToRecord(origin);
    return claim;
  }
  // A function may have given its model other data than it got itself. What it got is what has to be saved.
  return now.memory === before?.memory && !claim.isRewritten && containerOf(claim) ? claim : own;
}

/** The claims on one place, weakest first: the untouched, then the edited, each in the order of the attributes. */
export function rank(claims: readonly Claim[]): Claim[] {
  const ranked = claims.filter((claim) => !isEdited(claim));
  for (const claim of claims.filter(isEdited)) {
    const { before, now } = claim;
    const own = withOwnData(claim);
    const hasLeft = now === undefined || (own !== claim && claims.length > 1);
    // Listed twice, it would double at each level of nested models.
    if (hasLeft && !(isObject(before) && ranked.some((other) => other.before === before))) ranked.push(vacated(before));
    if (now !== undefined) ranked.push(own);
  }
  return ranked;
}
