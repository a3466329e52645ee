// What a `roundTrip` model notes as it is read: a copy of its data, and a sketch of what its factories made of that.
// The models of one load share both, so time and memory are linear at any depth.

import { isObject } from '../../support/values.js';
import { isJsonText, isPlainObject } from '../core/data.js';
import { recount } from '../core/limits.js';
import { isPending } from '../core/placeholders.js';
import { type Loading, type Options, thisCopy, withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { hasFunction } from '../factories/kind.js';
import { DATA_READ, recall } from '../read/fields.js';
import { BesideData, carriesSecret, rawAt, type Sketching } from './beside-data.js';
import { type Copies, copyData, type Instance, markSecret, unlessSecret } from './copy.js';
import type { Memory, Sketch } from './sketch.js';
import { writer } from './write.js';

/** What is noted of one model while its factories run. */
interface Reading {
  /** The turn after which it shares copies. Overlapping attributes read the same data, so all below them have one. */
  readonly since: number;
  readonly isBelowOverlap: boolean;
  readonly instances: Map<unknown, Instance>;
  /** The attributes whose factories have built a model with a secret. */
  readonly withSecrets: AttributeRule[];
}

interface Load extends Loading, Pick<Sketching, 'snapshots'> {
  readonly copies: Copies;
  /** The options under which it sketches. */
  readonly options: Options;
  /** How many copies have been made. */
  turn: number;
  reading?: Reading | undefined;
  /** Whether a function is running whose input has been copied. */
  isInFunction?: boolean;
}

function createLoad(): Load {
  const options = { secrets: true, saving: true, passThrough: undefined, sketches: new Map() };
  return { sources: new Map(), copies: new Map(), snapshots: new Map(), options, built: [], turn: 0 };
}

function loadInProgress(): Load | undefined {
  return thisCopy.progress.options.loading as Load | undefined;
}

function sketchingFor({ sources, snapshots }: Load, instances: Sketching['instances']): Sketching {
  return { sources, snapshots, instances, models: new Set(), hasConverted: false, hasSecret: false };
}

function memoryOf({ rules, places }: ModelMap, data: Data, values: readonly unknown[], load: Load): Memory {
  const { since, instances, withSecrets } = load.reading as Reading;
  const claims = (key: string): boolean => places.below.has(key);
  const copy = copyData(data, { copies: load.copies, since, turn: ++load.turn, instances, claims });
  const shared = sketchingFor(load, instances);
  const sketcher = new BesideData(shared, data, true);
  const secrets: number[] = [];
  const before = rules.map((rule, at): Sketch => {
    if (isPending(values[at])) return undefined;
    shared.hasConverted = shared.hasSecret = false;
    const sketch = sketcher.attribute(rule, values[at]) as Sketch;
    const raw = rawAt(data, rule);
    // A function may give a model that it has built earlier, from equal data, or that it has looked up by its id.
    const hasRead = withSecrets.includes(rule) || (shared.hasSecret && (isObject(raw) || isJsonText(raw)));
    if ((rule.attribute.secret || (shared.hasConverted && hasRead)) && !rule.isAbsent(raw)) secrets.push(at);
    if (rule.attribute.secret && rule.overlaps && secrets.includes(at)) markSecret(copy, rule.path);
    return sketch;
  });
  // A model in the data is written at the time of the save, unless a factory has made something else of it.
  for (const held of instances.values()) {
    if (held.plain === undefined && held.isClaimed && !holds(held.instance, (each) => shared.models.has(each)))
      held.plain = unlessSecret(() => writer.any(held.instance));
  }
  const nested = [...shared.models].flatMap((model) => recall<Memory | null>(model, DATA_READ) ?? []);
  return { rules, data: copy, before, secrets, nested };
}

/** No constructor has seen the values of `frame` yet, so whatever one does to them is an edit. */
function addMemory(merged: ModelMap, frame: Frame, load: Load): Frame {
  const { data, values } = frame;
  if (!data) return frame;
  // A memory takes the room of several values, however small the model.
  recount(4);
  const memory = withOptions(load.options, () => memoryOf(merged, data, values, load));
  frame.memory = memory;
  frame.onDefault = (at) => {
    const sketcher = new BesideData(sketchingFor(load, new Map()), undefined, false);
    const sketch = (): unknown => sketcher.attribute(merged.rules[at] as AttributeRule, values[at]);
    if (!isPending(values[at])) memory.before[at] = withOptions(load.options, sketch) as Sketch;
  };
  return frame;
}

/** Runs a function that may change `raw` in place, which is therefore copied first. What is nested in it is not again. */
function readCopied(load: Load, { instances }: Reading, raw: object, read: AttributeRule['read']): unknown {
  const copy = copyData(raw, { copies: new Map(), since: 0, turn: 0, instances, claims: () => true });
  load.isInFunction = true;
  try {
    return read(raw);
  } finally {
    load.isInFunction = false;
    load.copies.set(raw, { copy, turn: ++load.turn });
  }
}

/** Makes `rule` note what its factory does: a function may change its input, and need not return what it builds. */
function watch(rule: AttributeRule): void {
  const { read, kind } = rule;
  let isFunction: boolean | undefined;
  function mayChange(raw: unknown): raw is object {
    if (!Array.isArray(raw) && !isPlainObject(raw)) return false;
    try {
      isFunction ??= hasFunction(kind);
    } catch {
      // A `lazy` class is not defined yet.
    }
    return !!isFunction;
  }
  function readAndNote(raw: unknown): unknown {
    const load = loadInProgress();
    if (!load?.reading) return read(raw);
    const { length } = load.built;
    const value = !load.isInFunction && mayChange(raw) ? readCopied(load, load.reading, raw, read) : read(raw);
    const found = load.built.splice(length).find(carriesSecret);
    if (!found) return value;
    // One is enough to tell the models further out.
    load.built.push(found);
    load.reading.withSecrets.push(rule);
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
      withSecrets: [],
    };
    try {
      return addMemory(merged, read(), load);
    } finally {
      load.reading = outer;
    }
  };
}
