// What is noted while the factories of a `roundTrip` model run. The models of one load share their copies and their
// sketches, so time and memory are linear at any depth.

import { isObject, orNothing } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { thisCopy, withOptions } from '../core/progress.js';
import type { Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Kind, kindsIn, mayBuildAnything, mayRearrange } from '../factories/kind.js';
import { carriesSecret, rawAt } from './beside-data.js';
import { copyData } from './copy.js';
import { addMemory, type Load, type Reading } from './remember.js';

function createLoad(): Load {
  const options = { secrets: true, saving: true, passThrough: undefined, sketches: new Map() };
  return { sources: new Map(), copies: new Map(), snapshots: new Map(), options, built: [], withSecrets: [], turn: 0 };
}

function loadInProgress(): Load | undefined {
  return thisCopy.progress.options.loading as Load | undefined;
}

/** Runs `read`, which may change `raw` in place, so that is copied first. The copy serves for all that is in it. */
function readCopied(load: Load, { instances }: Reading, raw: object, read: () => unknown): unknown {
  const copy = copyData(raw, { copies: new Map(), since: 0, turn: 0, instances, claims: () => true });
  load.isCopied = true;
  try {
    return read();
  } finally {
    load.isCopied = false;
    load.copies.set(raw, { copy, turn: ++load.turn });
  }
}

/** Makes `rule` note what its factory does: a function may change its input, and need not return what it builds. */
function watch(rule: AttributeRule): void {
  const { read, kind, path, overlaps } = rule;
  // What a function does to its input is taken for the data, as a migration needs, unless `serialize` undoes it.
  const isUndone = !!rule.attribute.serialize && !overlaps;
  // These are worked out at first need, and again if a `lazy` class was not defined yet.
  let mayChange: boolean | undefined;
  let kinds: Kind[] | undefined;
  function readSafely(load: Load, reading: Reading, first: unknown): unknown {
    mayChange ??= orNothing(() => mayRearrange(kind));
    const raw = mayChange && !load.isCopied && rawAt({ [path[0]]: first }, rule);
    return Array.isArray(raw) || isPlainObject(raw) ? readCopied(load, reading, raw, () => read(first)) : read(first);
  }
  function readAndNote(first: unknown): unknown {
    const load = loadInProgress();
    if (!load?.reading) return read(first);
    const [{ length }, start] = [load.built, load.withSecrets.length];
    const value = isUndone && isObject(first) ? readSafely(load, load.reading, first) : read(first);
    if (load.built.length === length) return value;
    kinds ??= orNothing(() => kindsIn(kind));
    for (const each of kinds ?? []) if (mayBuildAnything(each)) each.mayConstruct = true;
    for (const built of load.built.splice(length)) if (carriesSecret(built.model)) load.withSecrets.push(built);
    const end = load.withSecrets.length;
    if (end > start) load.reading.withSecrets.set(rule, () => load.withSecrets.slice(start, end));
    return value;
  }
  Object.assign(rule, { read: readAndNote, model: undefined });
}

/** Makes each build of `merged` add to its frame what `toPlain` needs to write the data back. */
export function rememberBuilds(merged: ModelMap): void {
  merged.rules.forEach(watch);
  const hasOverlaps = merged.rules.some(({ overlaps }) => overlaps);
  merged.remember = function remember(read): Frame {
    const load = loadInProgress();
    if (!load) return withOptions({ loading: createLoad() }, () => remember(read));
    const outer = load.reading;
    const since = outer?.isBelowOverlap ? outer.since : load.turn;
    load.reading = {
      since,
      isBelowOverlap: hasOverlaps || !!outer?.isBelowOverlap,
      instances: new Map(),
      withSecrets: new Map(),
    };
    try {
      return addMemory(merged, read(), load);
    } finally {
      load.reading = outer;
    }
  };
}
