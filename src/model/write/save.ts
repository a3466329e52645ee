// Saving a `roundTrip` model is a merge of three things: the data that was read (copy.ts), a sketch of what the
// factories made of it (remember.ts), and a sketch of the model as it is now. Where the two sketches agree, what was read
// stands. Otherwise the place is taken apart (places.ts), down to the edits, and each object takes along the data that
// it came from (moves.ts).

import { isObject } from '../../support/values.js';
import type { Issue } from '../core/error.js';
import { addIssues, attempt, isEnough, refuse, refuseWith, takeIssues } from '../core/issues.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import type { Writer } from '../factories/kind.js';
import { type Check, type Claim, isEdited, isPath, rank, split } from './claims.js';
import { copyWriter } from './copy.js';
import { LOST } from './find-items.js';
import { findOrigins } from './moves.js';
import { containerOf } from './origins.js';
import { placesInList, placesInObject } from './places.js';
import { changeAt } from './plain.js';
import { factoryToAsk, writeToReadBack } from './read-back.js';
import { formOf, partOf, partsOf, type Sketch, shapeOf } from './sketch.js';
import { Sketcher } from './sketcher.js';

/** The writer of a save, and the same for what was read. */
interface Writers {
  readonly writer: Writer;
  readonly writeRead: (read: unknown) => unknown;
}

function hasValue(sketch: Sketch): boolean {
  const form = formOf(sketch);
  return form === 'path' ? partsOf(sketch).some(hasValue) : sketch !== undefined && form !== 'secret';
}

/** The list or the object that `winner` has, with the parts of all the claims that have the same shape. */
function writeParts(given: readonly Claim[], winner: Claim, writers: Writers): unknown {
  const shape = shapeOf(winner.now);
  const claims = given.filter(({ before, now }) => shapeOf(now === undefined ? before : now) === shape);
  const [places, result] = shape === 'list' ? placesInList(claims) : [placesInObject(claims), {}];
  // The limits have been checked on the sketch, where the steps of a path count as no levels, as in a load.
  const issues: Issue[] = [];
  for (const [step, found] of places) {
    const part = attempt((each) => writePlace(each, writers), found);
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

/** Whether nothing tells from which keys of its data `made` has taken its secret. */
function hidesKeys(made: Sketch): boolean {
  return !isObject(made) || !!made.maker || (made.form !== 'model' && partsOf(made).some(hidesKeys));
}

/** Whether a function has read a secret from somewhere in an object whose unknown keys another attribute would keep. */
function mayShowSecret(claims: readonly Claim[]): boolean {
  return claims.some(({ before }) => {
    const made = partOf(before, 0);
    const keepsKeys = (other: Claim): unknown => containerOf(other) && !(isPath(other) && shapeOf(made));
    return formOf(before) === 'secret' && hidesKeys(made) && claims.some(keepsKeys);
  });
}

/** Plain data for one place, or `undefined` if nothing is left there. */
function writePlace(claims: readonly Claim[], writers: Writers): unknown {
  const [first] = claims;
  if (first && claims.length === 1 && first.read !== LOST) {
    if (!isEdited(first) && formOf(first.now) !== 'secret') return writers.writeRead(first.read);
    if (!isObject(first.now)) return first.now;
  }
  // No factory can judge what is merged from the values of several.
  const [only, other] = claims.filter(({ now }) => now !== undefined);
  const factory = only && !other && isEdited(only) && factoryToAsk(only);
  if (!factory) return merge(claims, writers);
  const write = (check?: Check): unknown =>
    merge(
      claims.map((claim) => (claim === only ? { ...claim, check } : claim)),
      writers,
    );
  return writeToReadBack(factory, only, write, writers.writer);
}

/** The same, from all that the claims on it say. */
function merge(given: readonly Claim[], writers: Writers): unknown {
  const { writeRead } = writers;
  const separate = given.flatMap(split);
  if (separate.some(({ now }) => formOf(now) === 'secret')) return undefined;
  if (mayShowSecret(separate))
    return refuse('a function reads a secret here, which another attribute would save: use a model');
  const claims = rank(separate);
  if (claims.some(({ read }) => read === LOST))
    return refuse('its factory has changed the list so much that unknown keys would be lost: use listOf');
  const read = claims[0]?.read;
  if (claims.every((claim) => claim.read === read && !isEdited(claim))) return writeRead(read);

  const winner = winnerOf(claims);
  if (!winner) return undefined;
  // A value that cannot be taken apart stays as it was read, unless another value has left that same data.
  const hasLeft = claims.some((claim) => claim.now === undefined && isEdited(claim));
  if (!isEdited(winner) && !containerOf(winner) && !hasLeft) return writeRead(winner.read);
  if (shapeOf(winner.now)) return writeParts(claims, winner, writers);
  return isObject(winner.now) ? winner.now.value : winner.now;
}

/**
 * The sketch of `model`. While a load sketches what it has read, a `serialize` or a `toJSON` may save a nested model.
 * That happens again for each model further out, so there the sketch is kept.
 */
function sketchOf(model: object, writer: Writer): Sketch {
  const { sketches, secrets, passThrough } = thisCopy.progress.options;
  const known = secrets && !passThrough ? sketches : undefined;
  const sketch = known?.get(model) ?? new Sketcher(writer).attributes(model, modelClassOf(model));
  if (sketch !== REFUSED) known?.set(model, sketch);
  return sketch as Sketch;
}

/** The data of a `roundTrip` model, with its edits. */
export function save(model: object, writer: Writer): unknown {
  return withOptions({ saving: true }, () => {
    const now = sketchOf(model, writer);
    if (now === REFUSED) return now;
    findOrigins(now);
    return writePlace([{ read: undefined, before: undefined, now }], { writer, writeRead: copyWriter(writer) });
  });
}
