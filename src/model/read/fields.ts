// Getting the values of a build onto its instance.

import { defineField, defineHidden } from '../../support/define.js';
import type { Key } from '../../support/types.js';
import { isPending } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Builder, Field, Frame, Level, MergedMap } from '../core/types.js';
import { closeFrame, openFrame } from './frames.js';
import { applyInitializer } from './initializers.js';

// What an instance remembers of its data. Each is a hidden property, so that it is found through a proxy, and holds a
// function, so that a reactive library leaves the content alone.
export const TAGS_READ = Symbol.for('boundkit.tagsRead');
export const DATA_READ = Symbol.for('boundkit.dataRead');

export function recall<T>(instance: object, key: symbol): T | undefined {
  return (instance as Record<symbol, (() => T) | undefined>)[key]?.();
}

export function memorize(instance: object, key: symbol, memory: unknown): void {
  if (memory !== undefined) defineHidden(instance, key, () => memory);
}

/** The value for `field`, whose initializer, if it has one, has given `initial`. */
export function valueFor(frame: Frame, field: Field, initial?: unknown): unknown {
  const value = frame.values[field.index];
  if (typeof value !== 'symbol' || !isPending(value)) return value;
  const fallback = applyInitializer(frame, field, initial);
  frame.onDefault?.(field.index);
  return fallback;
}

/** Ends the build, if `field` is the last to take its value. */
export function finishAfter(frame: Frame, field: Field | undefined): void {
  const { last, lastAccessor = last } = frame.merged;
  if ((field !== last && field !== lastAccessor) || frame.trial) return;
  if (last !== lastAccessor && !frame.awaitsOne) frame.awaitsOne = true;
  else closeFrame(frame);
}

/**
 * Whether an attribute of the map at `level` can be set by assignment. That is much the faster, but would run an
 * inherited setter, or fail on an inherited read-only property.
 */
export function isAssignable(merged: MergedMap, level: Level, name: Key): name is string {
  return typeof name === 'string' && !(name in (level === merged.firstMap ? merged : level).cls.prototype);
}

/** A function that sets the attributes of the map at `level`. */
export function setterOf(merged: MergedMap, level: Level): Builder['setters'][number] {
  const targets = level.fields.map((field) => {
    const { name } = field.attribute;
    return { field, name, assignable: isAssignable(merged, level, name) };
  });
  const last = level.fields.at(-1);
  return (instance, frame) => {
    for (const { field, name, assignable } of targets) {
      if (assignable) (instance as Record<Key, unknown>)[name] = valueFor(frame, field);
      else defineField(instance, name, valueFor(frame, field));
    }
    finishAfter(frame, last);
  };
}

/** Sets the attributes of the first map, and leaves the other values for their fields to take. */
export function start({ merged, setters }: Builder, instance: object, frame: Frame): undefined {
  const { data, original } = frame;
  thisCopy.progress.options.loading?.built.push({ model: instance, data });
  if (data) merged.cls['boundkit.discriminator']?.remember(merged.cls, instance, data);
  if (original) for (const key of [TAGS_READ, DATA_READ]) memorize(instance, key, recall(original, key));
  // A `roundTrip` model that has nothing to remember is told from a clone that has lost its memory.
  else if (merged.remember) memorize(instance, DATA_READ, frame.memory ?? null);
  if (merged.last) openFrame(frame, instance);
  if (merged.firstMap) setters[0]?.(instance, frame);
}
