// An object that an edit has moved takes its unknown keys along: to another item, key, attribute or model.

import { isObject } from '../../support/values.js';
import { thisCopy } from '../core/progress.js';
import type { AttributeRule } from '../declare/rule.js';
import { dataAt } from './copy.js';
import { containerOf, itemsOf } from './origins.js';
import {
  type Figure,
  isSame,
  type Memory,
  type Origin,
  partOf,
  partsOf,
  type Sketch,
  type Step,
  stepsOf,
} from './sketch.js';

const PROBE = Symbol('probe');

/** Adds to `origins` the objects in one part of a model's data, down to nested `roundTrip` models. */
function collectOrigins(origin: Origin, origins: Map<unknown, Origin>): void {
  const { read, before } = origin;
  if (!isObject(before) || before.memory || read === undefined) return;
  if (before.value) origins.set(before.value, origin);
  const container = containerOf(origin);
  const partAt = (step: Step): Origin => ({
    read: before.form === 'layers' ? read : dataAt(container, step),
    before: partOf(before, step),
  });
  for (const part of before.form === 'list' ? itemsOf(origin) : stepsOf(before).map(partAt))
    collectOrigins(part, origins);
}

/** The origin of each object that the models of `memories` had, or those in them, but for the `untouched`. */
function originsIn(memories: Set<Memory>, untouched: ReadonlySet<Memory>): Map<unknown, Origin> {
  const origins = new Map<unknown, Origin>();
  for (const { rules, data, before, secrets, nested } of memories) {
    // No data with a secret in it may travel, not as the unknown keys of an attribute that overlaps it either.
    const withheld = thisCopy.progress.options.secrets ? [] : secrets.map((at) => rules[at] as AttributeRule);
    rules.forEach(({ path }, at) => {
      if (!withheld.some((rule) => rule.path.every((step, depth) => step === (path[depth] ?? step))))
        collectOrigins({ read: path.reduce(dataAt, data), before: before[at] }, origins);
    });
    for (const memory of nested) if (!untouched.has(memory)) memories.add(memory);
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

/** Tells each object in the model `root`, at any depth, where it was when it was read. */
export function findOrigins(root: Sketch): void {
  const [edited, untouched] = [new Set<Memory>(), new Set<Memory>()];
  const figures: Figure[] = [];
  function visit(sketch: Sketch): void {
    if (!isObject(sketch)) return;
    const { memory, origin, value } = sketch;
    if (memory && isSame(origin?.before, sketch)) return void untouched.add(memory);
    if (memory) edited.add(memory);
    else if (isObject(value)) figures.push(sketch);
    partsOf(sketch).forEach(visit);
  }
  visit(root);
  if (figures.length === 0) return;
  const origins = originsIn(edited, untouched);
  const strangers = figures.filter(({ value }) => !origins.has(value));
  if (strangers.length > 0) seeThroughProxies(strangers, [...origins.keys()].filter(isObject));
  for (const figure of figures) figure.origin = origins.get(figure.value);
}
