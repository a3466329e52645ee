// A sketch is a value as it would be written, in which each object still knows the value that it stands for. A
// `roundTrip` model keeps one of what its factories gave, and a save compares that with one of what it has now.

import { isObject, tagOf } from '../../support/values.js';
import { readKey } from '../core/data.js';

/** In place of what is always written anew: a model that stands for itself, or a value that could not be written. */
export const ANEW = Symbol.for('boundkit.anew');

export type Sketch = string | number | bigint | boolean | symbol | null | undefined | Figure;
export type Step = string | number;

/** The sketch of an object. */
export interface Figure {
  /**
   * A `path` is a step of an attribute's path, which has a say about one part only. `layers` are attributes under one
   * key. A `secret` has one part, which must not be written. What is `kept` is left as it is, as by `passThrough`.
   */
  readonly form: 'list' | 'object' | 'model' | 'path' | 'layers' | 'secret' | 'kept';
  readonly parts: Sketch[] | Record<string, Sketch>;
  value?: unknown;
  /** The factory that made it, if that is one of the user's, which may have renamed keys. */
  madeBy?: 'function' | 'schema' | undefined;
  /** Whether each part is known to come from the raw part in its place. */
  isOneForOne?: boolean;
  /** A part of the data that it has been found to resemble. */
  resembled?: unknown;
  /** For a `roundTrip` model: what it remembers. */
  memory?: Memory | null | undefined;
  /** In a save: where its value came from. For a `roundTrip` model that is its own data. */
  origin?: Origin | undefined;
}

/** A part of the data that was `read`, with what a factory made of it. */
export interface Origin {
  readonly read: unknown;
  readonly before: Sketch;
}

/** What a `roundTrip` model remembers. */
export interface Memory {
  /** A copy of its data. Nothing changes it, so the models above and below share their parts of it. */
  readonly data: object;
  /** Each attribute as its factory or its default gave it, before any constructor saw it. */
  readonly before: Sketch[];
  /** The indexes of the attributes whose data has a secret in it. */
  readonly secrets: readonly number[];
}

export function figureOf(sketch: Sketch): Figure | undefined {
  return isObject(sketch) ? sketch : undefined;
}

export function partOf(sketch: Sketch, step: Step): Sketch {
  return isObject(sketch) ? (readKey(sketch.parts, step) as Sketch) : undefined;
}

export function stepsOf(sketch: Sketch): Step[] {
  if (!isObject(sketch)) return [];
  if (!Array.isArray(sketch.parts)) return Object.keys(sketch.parts);
  // A path has only the last of its indexes.
  return sketch.form === 'path' ? [sketch.parts.length - 1] : [...sketch.parts.keys()];
}

/** What `sketch` is written as, if that has parts. */
export function shapeOf(sketch: Sketch): 'list' | 'object' | undefined {
  if (!isObject(sketch) || sketch.form === 'kept') return undefined;
  return Array.isArray(sketch.parts) ? 'list' : 'object';
}

/** A function that gives equal sketches one number. It looks at each only once, however deep it lies. */
export function createNumbering(): (sketch: Sketch) => number {
  const numbers = new Map<unknown, number>();
  const outlines = new Map<string, number>();
  let count = 0;

  function numberIn<K>(table: Map<K, number>, key: K): number {
    if (!table.has(key)) table.set(key, ++count);
    return table.get(key) as number;
  }

  function numberFigure(figure: Figure): number {
    const { form, value, memory } = figure;
    if (form === 'secret') return numberOf(partOf(figure, 0));
    // A date that is passed through is still the one that was read.
    if (form === 'kept') return numberIn(numbers, tagOf(value) === 'Date' ? (value as Date).toJSON() : value);
    let outline = `${form} ${numberIn(numbers, memory)}`;
    for (const step of stepsOf(figure)) outline += ` ${numberIn(numbers, step)} ${numberOf(partOf(figure, step))}`;
    return numberIn(outlines, outline);
  }

  function numberOf(sketch: Sketch): number {
    if (isObject(sketch) && !numbers.has(sketch)) numbers.set(sketch, numberFigure(sketch));
    return numberIn(numbers, sketch);
  }
  return numberOf;
}
