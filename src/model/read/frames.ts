// Values are built before any field exists, but a field's initializer would overwrite them. So they wait in a frame
// until each field comes to take its own. Frames are a stack, because an initializer may build another model.
//
// Nothing tells us when a constructor throws, so its frame stays on the stack, and holds the input. Such frames go
// when an outer one is next used, when the job ends, or when there are many.

import { thisCopy } from '../core/progress.js';
import type { Data, Frame, MergedMap } from '../core/types.js';

const MOST_FRAMES = 100;
const PROBE = Symbol.for('boundkit.probe');

/** Frames from too deep in the stack. One that is in use is found again by its instance, and the rest are collected. */
const shelved = /* @__PURE__ */ new WeakMap<object, Frame>();

export function createFrame(merged: MergedMap, data: Data | undefined, values: unknown[]): Frame {
  return { merged, data, values, instance: undefined, outer: undefined };
}

function stack(): Frame[] {
  const frames: Frame[] = [];
  for (let frame = thisCopy.progress.frame; frame; frame = frame.outer) frames.push(frame);
  return frames;
}

function shelveIfMany(): void {
  const frames = stack();
  if (frames.length < MOST_FRAMES) return;
  thisCopy.progress.frame = undefined;
  for (const frame of frames) {
    frame.outer = undefined;
    shelved.set(frame.instance as object, frame);
  }
}

function sweep(): void {
  thisCopy.progress.sweepIsDue = false;
  thisCopy.progress.frame = undefined;
}

export function openFrame(frame: Frame, instance: object, progress = thisCopy.progress): void {
  if (progress.frame) shelveIfMany();
  frame.instance = instance;
  frame.outer = progress.frame;
  progress.frame = frame;
  if (progress.sweepIsDue) return;
  progress.sweepIsDue = true;
  Promise.resolve().then(sweep);
}

export function closeFrame(frame: Frame, progress = thisCopy.progress): void {
  progress.frame = frame.outer;
}

/** Whether `object` is a proxy of `instance`, which a parent's constructor may return. */
function standsFor(object: object, instance: object): boolean {
  Reflect.defineProperty(instance, PROBE, { value: true, configurable: true });
  const shows = PROBE in object;
  Reflect.deleteProperty(instance, PROBE);
  return shows;
}

function findFrame(object: object): Frame | undefined {
  const frames = stack();
  const frame =
    frames.find(({ instance }) => instance === object) ??
    shelved.get(object) ??
    frames.find(({ instance }) => standsFor(object, instance as object));
  if (!frame) return undefined;
  shelved.delete(object);
  frame.instance = object;
  thisCopy.progress.frame = frame;
  return frame;
}

/** The open frame of `instance`. */
export function frameOf(instance: object): Frame | undefined {
  const { frame } = thisCopy.progress;
  return frame !== undefined && frame.instance === instance ? frame : findFrame(instance);
}
