// Saving a `roundTrip` model. Each place in the data is claimed by the attributes that read it. Where none of them has
// been edited, what was read stands. Otherwise the place is taken apart, down to the edits.

import { isObject } from '../../support/values.js';
import { refuse } from '../core/issues.js';
import { visitParts } from '../core/items.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { withOptions } from '../core/progress.js';
import type { Writer } from '../factories/kind.js';
import { copyWriter } from './copy.js';
import { containerOf, findOrigins, LOST } from './origins.js';
import { type Claim, fits, isPath, placesInList, placesInObject, withoutValue } from './places.js';
import { changeAt } from './plain.js';
import { createNumbering, figureOf, partOf, type Sketch, type Step, shapeOf, stepsOf } from './sketch.js';
import { Sketcher } from './sketcher.js';

function layersOf(sketch: Sketch): Sketch[] {
  return figureOf(sketch)?.form === 'layers' ? [partOf(sketch, 0), partOf(sketch, 1)] : [sketch];
}

/** One claim for each attribute in `claim`. */
function split(claim: Claim): Claim[] {
  if (figureOf(claim.before)?.form === 'secret')
    return [{ ...claim, before: partOf(claim.before, 0), hasSecret: true }];
  const [before, now] = [layersOf(claim.before), layersOf(claim.now)];
  if (before.length === 1 && now.length === 1) return [claim];
  return [0, 1].flatMap((at) => split({ ...claim, before: before[at], now: now[at] }));
}

function hasValue(sketch: Sketch): boolean {
  const form = figureOf(sketch)?.form;
  if (form !== 'path' && form !== 'layers') return sketch !== undefined && form !== 'secret';
  return stepsOf(sketch).some((step) => hasValue(partOf(sketch, step)));
}

/** `claim` with the data that its value came from, if that is not the data in its place. */
function withOwnData(claim: Claim): Claim {
  const [before, now] = [figureOf(claim.before), figureOf(claim.now)];
  if (!now?.origin) return claim;
  if (!now.memory) return now.value === before?.value ? claim : { ...now.origin, now, isMoved: true };
  // A function may have given its model other data than its own, which is the one to save.
  const isInPlace = now.memory === before?.memory && !claim.isMoved && containerOf(claim);
  return isInPlace ? claim : { ...now.origin, now };
}

/** The data of a `roundTrip` model, with its edits. */
export function save(model: object, writer: Writer): unknown {
  const numberOf = createNumbering();
  const writeRead = copyWriter(writer);

  function isEdited({ before, now, isMoved, hasSecret }: Claim): boolean {
    if (isMoved || hasSecret || (!isObject(before) && before !== now && !isObject(now))) return true;
    return before !== now && numberOf(before) !== numberOf(now);
  }

  /** The claims on one place, weakest first: an edit wins over what is untouched, and otherwise the later attribute. */
  function rank(given: readonly Claim[]): Claim[] {
    const claims = given.flatMap(split);
    const edits = claims.filter(isEdited).flatMap((claim) => {
      const own = withOwnData(claim);
      return own === claim || claims.length === 1 ? [own] : [withoutValue(claim), own];
    });
    const ranked = [...claims.filter((claim) => !isEdited(claim)), ...edits];
    // Each level of nested models may repeat the claim of the one above.
    const isRepeat = (claim: Claim, at: number): boolean =>
      claim.now === undefined &&
      ranked
        .slice(0, at)
        .some(
          (other) => other.now === undefined && other.before === claim.before && other.hasSecret === claim.hasSecret,
        );
    return ranked.filter((claim, at) => !isRepeat(claim, at));
  }

  function writeParts(claims: readonly Claim[], { read, now }: Claim, shape: 'list' | 'object'): unknown {
    for (const claim of claims) if (figureOf(claim.now)?.form === 'model') findOrigins(claim, claim.now);
    const [places, result] = (shape === 'list' ? placesInList : placesInObject)(claims, numberOf);
    const writePart = ([step, found]: [Step, Claim[]]): unknown => {
      const part = write(found);
      return part === REFUSED ? part : changeAt(result, [step as string], () => part);
    };
    return visitParts([read, figureOf(now)?.value], places, ([step]) => [step], writePart) ?? result;
  }

  function write(given: readonly Claim[]): unknown {
    const claims = rank(given);
    if (claims.some(({ now }) => figureOf(now)?.form === 'secret')) return undefined;
    if (claims.some(({ read, now }) => read === LOST && now !== undefined))
      return refuse(
        'its factory has changed this list so much that the unknown keys of its items would be lost: use listOf',
      );
    const read = claims[0]?.read;
    if (claims.every((claim) => claim.read === read && !isEdited(claim)))
      return read === undefined ? read : writeRead(read);

    // A path with no value at its end leaves the objects on its way.
    const valued = claims.filter(({ now }) => hasValue(now));
    const winner =
      valued.at(-1) ?? (claims.every(isPath) ? claims.find((claim) => claim.now && containerOf(claim)) : undefined);
    if (!winner) return undefined;
    const hasSecret = claims.some((claim) => claim.hasSecret && isObject(claim.before));
    if (!isEdited(winner) && !containerOf(winner) && !hasSecret)
      return winner.read === undefined ? undefined : writeRead(winner.read);
    const shape = shapeOf(winner.now);
    if (!shape) return isObject(winner.now) ? winner.now.value : winner.now;
    return writeParts(
      claims.filter((claim) => fits(claim, shape)),
      winner,
      shape,
    );
  }

  return withOptions({ saving: true }, () => {
    const now = new Sketcher(writer).attributes(model, modelClassOf(model)) as Sketch;
    return now === REFUSED ? now : write([{ read: undefined, before: undefined, now }]);
  });
}
