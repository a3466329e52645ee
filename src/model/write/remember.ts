// What a `roundTrip` model notes as it is read: a copy of its data, and a sketch of what its factories made of that.
// The models of one load share both, so time and memory are linear at any depth.

import { SECRETS } from '../../introspect/marks.js';
import { isKey } from '../../support/values.js';
import { valueOr } from '../core/issues.js';
import { recount } from '../core/limits.js';
import { isPending } from '../core/placeholders.js';
import { type Loading, type Options, thisCopy, withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { DATA_READ, recall } from '../read/fields.js';
import { BesideData, rawAt, type Sketching } from './beside-data.js';
import { type Copies, copyData, dataAt } from './copy.js';
import { ANEW, type Memory, type Sketch } from './sketch.js';
import { writer } from './write.js';

interface Load extends Loading, Pick<Sketching, 'snapshots'> {
  readonly copies: Copies;
  /** The options under which it sketches. */
  readonly options: Options;
  /** How many models have been read. */
  turn: number;
  /** Below overlapping attributes, which read the same data: the turn since which all copies are shared. */
  since: number | undefined;
  /** The attributes of the model in hand whose factories have built a model with a secret. */
  withSecrets: readonly AttributeRule[];
}

function createLoad(): Load {
  const [sources, copies, snapshots] = [new Map(), new Map(), new Map()];
  const options = { secrets: true, saving: true, passThrough: undefined, sketches: new Map() };
  return { sources, copies, snapshots, options, built: [], turn: 0, since: undefined, withSecrets: [] };
}

function loadInProgress(): Load | undefined {
  return thisCopy.progress.options.loading as Load | undefined;
}

function carriesSecret(value: object): boolean {
  if (!(SECRETS in value)) return false;
  const { length } = (value as { [SECRETS](): unknown[] })[SECRETS]();
  return length > 0 || !!recall<Memory | null>(value, DATA_READ)?.secrets.length;
}

function sketchingFor({ sources, snapshots }: Load, instances: Sketching['instances']): Sketching {
  return { sources, snapshots, instances, models: new Set(), hasConverted: false };
}

function memoryOf(
  { rules, places }: ModelMap,
  data: Data,
  values: readonly unknown[],
  load: Load,
  since: number,
): Memory {
  const [copy, instances] = copyData(data, load.copies, since, ++load.turn);
  const shared = sketchingFor(load, instances);
  const sketcher = new BesideData(shared, data, true);
  const secrets: number[] = [];
  const before = rules.map((rule, at): Sketch => {
    const { path, attribute } = rule;
    if (isPending(values[at])) return undefined;
    shared.hasConverted = false;
    const sketch = sketcher.attribute(rule, values[at]) as Sketch;
    const raw = rawAt(data, rule);
    const isSecret = attribute.secret || (shared.hasConverted && load.withSecrets.includes(rule));
    if (isSecret && !rule.isAbsent(raw)) secrets.push(at);
    // The copy lacks what the data inherits.
    return raw !== undefined && path.every(isKey) && path.reduce(dataAt, copy) === undefined ? ANEW : sketch;
  });
  // A model in the data is written at the time of the save, unless a factory has made something else of it.
  for (const held of instances.values()) {
    const isConverted = held.plain === undefined && places.below.has(held.key);
    if (isConverted && !holds(held.instance, (each) => shared.models.has(each) || carriesSecret(each)))
      held.plain = withOptions({ secrets: false }, () => valueOr(undefined, () => writer.any(held.instance)));
  }
  const nested = [...shared.models].flatMap((model) => recall<Memory | null>(model, DATA_READ) ?? []);
  return { rules, data: copy, before, secrets, nested };
}

/** No constructor has seen the values of `frame` yet, so whatever one does to them is an edit. */
function addMemory(merged: ModelMap, frame: Frame, load: Load, since: number): Frame {
  const { data, values } = frame;
  if (!data) return frame;
  // A memory takes the room of several values, however small the model.
  recount(4);
  const memory = withOptions(load.options, () => memoryOf(merged, data, values, load, since));
  frame.memory = memory;
  frame.onDefault = (at) => {
    const sketcher = new BesideData(sketchingFor(load, new Map()), undefined, false);
    const sketch = (): unknown => sketcher.attribute(merged.rules[at] as AttributeRule, values[at]);
    if (!isPending(values[at])) memory.before[at] = withOptions(load.options, sketch) as Sketch;
  };
  return frame;
}

/** Makes `rule` note whether its factory builds a model with a secret. A function need not return that model. */
function watch(rule: AttributeRule): void {
  const { read } = rule;
  function readAndNote(raw: unknown): unknown {
    const load = loadInProgress();
    if (!load) return read(raw);
    const { length } = load.built;
    const value = read(raw);
    const found = load.built.splice(length).find(carriesSecret);
    if (!found) return value;
    // One is enough to tell the models further out.
    load.built.push(found);
    load.withSecrets = [...load.withSecrets, rule];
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
    const outer = { since: load.since, withSecrets: load.withSecrets };
    const since = load.since ?? load.turn;
    if (hasOverlaps) load.since = since;
    load.withSecrets = [];
    try {
      return addMemory(merged, read(), load, since);
    } finally {
      Object.assign(load, outer);
    }
  };
}
