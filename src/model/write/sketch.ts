// A sketch is a value as it would be written, in which each object still knows the value that it stands for. A
// `roundTrip` model keeps one of what its factories gave, and a save compares that with one of what it has now.

import { isObject, tagOf } from '../../support/values.js';
import { readKey } from '../core/data.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Kind, takes } from '../factories/kind.js';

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
  maker?: Maker | undefined;
  /** The factory that is to read it back, if that reads just this. */
  kind?: Kind | undefined;
  /** If a `serialize` has given it: the attribute, and the value that it was given. */
  serialized?: { readonly rule: AttributeRule; readonly value: unknown } | undefined;
  /** Whether each part is known to come from the raw part in its place. */
  isOneForOne?: boolean;
  /** A part of the data that it has been found to resemble. */
  resembled?: unknown;
  /** For a `roundTrip` model: what it remembers. */
  memory?: Memory | null | undefined;
  /** In a save: where its value came from. For a `roundTrip` model that is its own data. */
  origin?: Origin | undefined;
  compared?: { readonly before: Figure; readonly isSame: boolean } | undefined;
}

/** A factory that does not say where the parts of its value came from: a function, a class or a schema. */
export interface Maker {
  readonly kind: Kind;
  /** Whether a `serialize` or a `toJSON` says how it is written. */
  readonly hasSerialize: boolean;
}

/** A part of the data that was `read`, with what a factory made of it. */
export interface Origin {
  readonly read: unknown;
  readonly before: Sketch;
  /** For an object that a function or a schema has made: all that this read and made at the time. */
  readonly whole?: Origin | undefined;
}

/** What a `roundTrip` model remembers. */
export interface Memory {
  readonly rules: readonly AttributeRule[];
  /** A copy of its data. Nothing changes it, so the models above and below share their parts of it. */
  readonly data: object;
  /** Each attribute as its factory or its default gave it, before any constructor saw it. */
  readonly before: Sketch[];
  /** The indexes of the attributes whose data has a secret in it. */
  readonly secrets: readonly number[];
  /** What the models in it remember. An object may be moved out of one that is then removed. */
  readonly nested: readonly Memory[];
}

/** Every figure has every member, which V8 then reads the faster. */
export function createFigure(
  form: Figure['form'],
  parts: Figure['parts'],
  value?: unknown,
  memory?: Figure['memory'],
): Figure {
  const none = undefined;
  return {
    form,
    parts,
    value,
    memory,
    maker: none,
    kind: none,
    serialized: none,
    isOneForOne: false,
    resembled: none,
    origin: none,
    compared: none,
  };
}

export function isFigure(sketch: unknown): sketch is Figure {
  return typeof sketch === 'object' && sketch !== null;
}

export function figureOf(sketch: Sketch): Figure | undefined {
  return isObject(sketch) ? sketch : undefined;
}

export function formOf(sketch: Sketch): Figure['form'] | undefined {
  return figureOf(sketch)?.form;
}

export function partsOf(sketch: Sketch): Sketch[] {
  return isObject(sketch) ? Object.values(sketch.parts) : [];
}

export function partOf(sketch: Sketch, step: Step): Sketch {
  return isObject(sketch) ? (readKey(sketch.parts, step) as Sketch) : undefined;
}

export function hasPart(sketch: Sketch, step: Step): boolean {
  return isObject(sketch) && Object.hasOwn(sketch.parts, step);
}

export function stepsOf(sketch: Sketch): Step[] {
  if (!isObject(sketch)) return [];
  if (!Array.isArray(sketch.parts)) return Object.keys(sketch.parts);
  // A path has only the last of its indexes.
  return sketch.form === 'path' ? [sketch.parts.length - 1] : [...sketch.parts.keys()];
}

/** What `sketch` is written as, if that has parts. */
export function shapeOf(sketch: Sketch): 'list' | 'object' | undefined {
  if (!isObject(sketch) || sketch.form === 'kept' || sketch.form === 'secret') return undefined;
  return Array.isArray(sketch.parts) ? 'list' : 'object';
}

/** Whether every key of `figure` would be read as a value, in its order. */
export function isRecord({ form, kind }: Figure): boolean {
  return form === 'object' && !!kind && takes(kind, 'record');
}

function hasSameParts(before: Figure, now: Figure): boolean {
  if (before.form !== now.form || before.memory !== now.memory) return false;
  const [old, steps] = [stepsOf(before), stepsOf(now)];
  return (
    old.length === steps.length &&
    steps.every((step, at) => step === old[at] && isSame(partOf(before, step), partOf(now, step)))
  );
}

/** Whether `now` is written as `before` was. It keeps the answer, since each level of a save asks about the next again. */
export function isSame(before: Sketch, now: Sketch): boolean {
  if (!isObject(now)) return before === now;
  if (now.form === 'secret') return isSame(before, partOf(now, 0));
  // A date that is passed through is still the one that was read.
  if (now.form === 'kept') return tagOf(now.value) === 'Date' && before === (now.value as Date).toJSON();
  if (!isObject(before)) return false;
  if (now.compared?.before !== before) now.compared = { before, isSame: hasSameParts(before, now) };
  return now.compared.isSame;
}
