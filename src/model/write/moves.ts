// An object that an edit has moved takes its unknown keys along: to another item, key, attribute or model.

import { isObject } from '../../support/values.js';
import { thisCopy } from '../core/progress.js';
import type { AttributeRule } from '../declare/rule.js';
import { dataAt } from './copy.js';
import { containerOf, itemsOf } from './origins.js';
import { type Figure, isSame, type Memory, type Origin, partOf, type Sketch, type Step, stepsOf } from './sketch.js';

const PROBE = Symbol('probe');

/** An origin, and the sketch of the whole attribute that it is in. */
type Origins = Map<unknown, Origin & { readonly home: Sketch }>;

/** Adds to `origins` the objects in one part of a model's data, down to nested `roundTrip` models. */
function collectOrigins(origin: Origin, home: Sketch, origins: Origins): void {
  const { read, before } = origin;
  if (!isObject(before) || before.memory || read === undefined) return;
  // Each attribute of a model has a factory of its own.
  const whole = before.form === 'model' ? undefined : (origin.whole ?? (before.maker && origin));
  if (before.value) origins.set(before.value, { read, before, whole, home });
  const container = containerOf(origin);
  const partAt = (step: Step): Origin => ({
    read: before.form === 'layers' ? read : dataAt(container, step),
    before: partOf(before, step),
  });
  for (const part of before.form === 'list' ? itemsOf(origin) : stepsOf(before).map(partAt))
    collectOrigins({ ...part, whole }, home, origins);
}

/** The origin of each object that the models of `memories` had, or those in them, but for the `unedited`. */
function originsIn(memories: Set<Memory>, unedited: ReadonlySet<Memory>): Origins {
  const origins: Origins = new Map();
  for (const { rules, data, before, secrets, nested } of memories) {
    // No data with a secret in it may travel, not as the unknown keys of an attribute that overlaps it either.
    const withheld = thisCopy.progress.options.secrets ? [] : secrets.map((at) => rules[at] as AttributeRule);
    rules.forEach(({ path }, at) => {
      if (!withheld.some((rule) => rule.path.every((step, depth) => step === (path[depth] ?? step))))
        collectOrigins({ read: path.reduce(dataAt, data), before: before[at] }, before[at], origins);
    });
    for (const memory of nested) if (!unedited.has(memory)) memories.add(memory);
  }
  return origins;
}

/** Makes each of `figures` that is of a reactive proxy stand for the one of `originals` behind that. */
function seeThroughProxies(figures: readonly Figure[], originals: readonly object[]): void {
  // A proxy is another object, but shows what is put on the one behind it.
  for (const original of originals) Reflect.defineProperty(original, PROBE, { value: original, configurable: true });
  try {
    for (const figure of figures)
      figure.value = Object.getOwnPropertyDescriptor(figure.value, PROBE)?.value ?? figure.value;
  } finally {
    for (const original of originals) Reflect.deleteProperty(original, PROBE);
  }
}

/** Tells each object in the model `root` where it was when it was read. In a second attribute, it is a new object. */
export function findOrigins(root: Sketch): void {
  const [edited, unedited] = [new Set<Memory>(), new Set<Memory>()];
  const homes = new Map<Figure, Sketch>();
  function visit(sketch: Sketch, home: Sketch): void {
    if (!isObject(sketch)) return;
    const { memory, origin, value } = sketch;
    if (memory && isSame(origin?.before, sketch)) return void unedited.add(memory);
    if (memory) edited.add(memory);
    else if (isObject(value)) homes.set(sketch, home);
    for (const step of stepsOf(sketch)) visit(partOf(sketch, step), memory ? partOf(origin?.before, step) : home);
  }
  visit(root, undefined);
  if (homes.size === 0) return;
  const origins = originsIn(edited, unedited);
  const strangers = [...homes.keys()].filter(({ value }) => !origins.has(value));
  if (strangers.length > 0) seeThroughProxies(strangers, [...origins.keys()].filter(isObject));
  const stayed = new Set<unknown>();
  for (const [{ value }, home] of homes) if (origins.get(value)?.home === home) stayed.add(value);
  for (const [figure, home] of homes) {
    const origin = origins.get(figure.value);
    figure.origin = origin?.home === home || !stayed.has(figure.value) ? origin : undefined;
  }
}
