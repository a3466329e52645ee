// Saving a `roundTrip` model. Each place in the data is claimed by the attributes that read it. Where none of them has
// been edited, what was read stands. Otherwise the place is taken apart, down to the edits.

import { isObject } from '../../support/values.js';
import type { Issue } from '../core/error.js';
import { addIssues, attempt, isEnough, refuse, refuseWith, takeIssues } from '../core/issues.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { withOptions } from '../core/progress.js';
import type { Writer } from '../factories/kind.js';
import { copyWriter } from './copy.js';
import { LOST } from './guess.js';
import { containerOf, findOrigins } from './origins.js';
import { type Claim, isPath, placesInList, placesInObject, withoutValue } from './places.js';
import { changeAt } from './plain.js';
import { figureOf, isSame, partOf, type Sketch, shapeOf, stepsOf } from './sketch.js';
import { Sketcher } from './sketcher.js';

type WriteRead = (read: unknown) => unknown;

function isLayered(sketch: Sketch): boolean {
  return figureOf(sketch)?.form === 'layers';
}

/** Adds to `claims` one for each attribute in `claim`. */
function split(claims: Claim[], claim: Claim): Claim[] {
  const { before, now } = claim;
  if (figureOf(before)?.form === 'secret') {
    const made = partOf(before, 0);
    claims.push({ ...claim, before: made, hasSecret: true, hidesSecret: !isObject(made) || !!made.madeBy });
  } else if (isLayered(before) || isLayered(now)) {
    const layer = (sketch: Sketch, at: number): Sketch => (isLayered(sketch) ? partOf(sketch, at) : [sketch][at]);
    for (const at of [0, 1]) split(claims, { ...claim, before: layer(before, at), now: layer(now, at) });
  } else claims.push(claim);
  return claims;
}

function isEdited({ before, now, isMoved, hasSecret }: Claim): boolean {
  return isMoved || hasSecret || !isSame(before, now);
}

function hasValue(sketch: Sketch): boolean {
  const form = figureOf(sketch)?.form;
  if (form !== 'path' && form !== 'layers') return sketch !== undefined && form !== 'secret';
  return stepsOf(sketch).some((step) => hasValue(partOf(sketch, step)));
}

/** `claim` with the data that its value came from, if that is not the data in its place. */
function withOwnData(claim: Claim): Claim {
  const [before, now] = [figureOf(claim.before), figureOf(claim.now)];
  // In a record, the unknown keys that an object brought along would become values.
  if (!now?.origin || now.isRecord) return claim;
  const own = { read: now.origin.read, before: now.origin.before, now, isMoved: !now.memory };
  if (!now.memory) return now.value === before?.value ? claim : own;
  // A function may have given its model other data than it got itself. What it got is what has to be saved.
  return now.memory === before?.memory && !claim.isMoved && containerOf(claim) ? claim : own;
}

/** The claims on one place, weakest first: an edit wins over what is untouched, and otherwise the later attribute. */
function rank(claims: readonly Claim[]): Claim[] {
  const ranked = claims.filter((claim) => !isEdited(claim));
  for (const claim of claims.filter(isEdited)) {
    const { before, now, hasSecret } = claim;
    const own = withOwnData(claim);
    const hasLeft = now === undefined || (own !== claim && claims.length > 1);
    // A claim with no value is listed once, or each level of nested models would add it again.
    const isTwin = (other: Claim): boolean => !other.now && other.before === before && other.hasSecret === hasSecret;
    if (hasLeft && !(isObject(before) && ranked.some(isTwin))) ranked.push(withoutValue(claim));
    if (now !== undefined) ranked.push(own);
  }
  return ranked;
}

/** The list or the object that `winner` has, with the parts of all the claims that have the same shape. */
function writeParts(given: readonly Claim[], winner: Claim, writeRead: WriteRead): unknown {
  const shape = shapeOf(winner.now);
  const claims = given.filter(({ before, now }) => shapeOf(now === undefined ? before : now) === shape);
  for (const claim of claims) if (figureOf(claim.now)?.form === 'model') findOrigins(claim, claim.now);
  const [places, result] = shape === 'list' ? placesInList(claims) : [placesInObject(claims), {}];
  // The limits have been checked on the sketch, where the steps of a path count as no levels, as in a load.
  const issues: Issue[] = [];
  for (const [step, found] of places) {
    const part = attempt((each) => writePlace(each, writeRead), found);
    if (part !== REFUSED) changeAt(result, [step], () => part);
    else if (isEnough(addIssues(issues, takeIssues(), [step]).length)) break;
  }
  return issues.length > 0 ? refuseWith(issues) : result;
}

/** The claim that says what sort of value a place has. */
function winnerOf(claims: readonly Claim[]): Claim | undefined {
  const last = claims.filter(({ now }) => hasValue(now)).at(-1);
  if (last && (isEdited(last) || containerOf(last))) return last;
  // A path with no value at its end leaves the objects on its way. What it has lost must go from them.
  const ways = claims.filter((claim) => claim.now && isPath(claim) && containerOf(claim));
  return last ? (ways.find(isEdited) ?? last) : ways.find(() => claims.every(isPath));
}

/** Whether a function has read a secret from somewhere in an object whose unknown keys another attribute would keep. */
function mayShowSecret(claims: readonly Claim[]): boolean {
  const keepsKeys = (claim: Claim): unknown => !claim.hasSecret && !isPath(claim) && containerOf(claim);
  return claims.some(({ hidesSecret }) => hidesSecret) && claims.some(keepsKeys);
}

/** Plain data for one place, or `undefined` if nothing is left there. */
function writePlace(given: readonly Claim[], writeRead: WriteRead): unknown {
  const [only] = given;
  // Most places are a single value of one attribute.
  if (only && given.length === 1 && !isObject(only.before) && !isObject(only.now))
    return isEdited(only) ? only.now : writeRead(only.read);
  const separate = given.reduce(split, []);
  const claims = rank(separate);
  if (claims.some(({ now }) => figureOf(now)?.form === 'secret')) return undefined;
  if (mayShowSecret(separate))
    return refuse('a function reads a secret here, which another attribute would save: use a model');
  if (claims.some(({ read }) => read === LOST))
    return refuse('its factory has changed the list so much that unknown keys would be lost: use listOf');
  const read = claims[0]?.read;
  if (claims.every((claim) => claim.read === read && !isEdited(claim))) return writeRead(read);

  const winner = winnerOf(claims);
  if (!winner) return undefined;
  const hasSecret = claims.some((claim) => claim.hasSecret && isObject(claim.before));
  if (!isEdited(winner) && !containerOf(winner) && !hasSecret) return writeRead(winner.read);
  if (shapeOf(winner.now)) return writeParts(claims, winner, writeRead);
  return isObject(winner.now) ? winner.now.value : winner.now;
}

/** The data of a `roundTrip` model, with its edits. */
export function save(model: object, writer: Writer): unknown {
  return withOptions({ saving: true }, () => {
    const now = new Sketcher(writer).attributes(model, modelClassOf(model)) as Sketch;
    return now === REFUSED ? now : writePlace([{ read: undefined, before: undefined, now }], copyWriter(writer));
  });
}
