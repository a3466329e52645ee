// What a `roundTrip` model notes as it is read: a copy of its data, and a sketch of what its factories made of that.
// The models of one load share both, so time and memory are linear at any depth.

import { SECRETS } from '../../introspect/marks.js';
import { isKey } from '../../support/values.js';
import { orThrow } from '../core/issues.js';
import { recount } from '../core/limits.js';
import { isModel } from '../core/model-class.js';
import { isPending } from '../core/placeholders.js';
import { type Options, thisCopy, withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { DATA_READ, recall } from '../read/fields.js';
import { BesideData, type Findings, rawAt, type Sketching } from './beside-data.js';
import { type Copies, copyData, dataAt, plainOf } from './copy.js';
import { ANEW, type Memory, type Sketch } from './sketch.js';
import { writer } from './write.js';

interface Load extends Sketching {
  readonly copies: Copies;
  /** How many models have been read. */
  turn: number;
  /** Below overlapping attributes, which read the same data: the turn since which all copies are shared. */
  since: number | undefined;
  /** The attributes of the model in hand whose factories have built a model with a secret. */
  withSecrets: readonly AttributeRule[];
}

const WITH_ALL: Options = { secrets: true, saving: true, passThrough: undefined };

function createLoad(): Load {
  return {
    sources: new Map(),
    copies: new Map(),
    models: new Map(),
    built: [],
    turn: 0,
    since: undefined,
    withSecrets: [],
  };
}

function loadInProgress(): Load | undefined {
  return thisCopy.progress.options.loading as Load | undefined;
}

function carriesSecret(value: object): boolean {
  if (!(SECRETS in value)) return false;
  const { length } = (value as { [SECRETS](): unknown[] })[SECRETS]();
  return length > 0 || !!recall<Memory | null>(value, DATA_READ)?.secrets.length;
}

function memoryOf({ rules }: ModelMap, data: Data, values: readonly unknown[], load: Load, since: number): Memory {
  const [copy, instances] = copyData(data, load.copies, since, ++load.turn);
  const read = orThrow(copy) as object;
  const secrets: number[] = [];
  const modelKeys: string[] = [];
  const before = rules.map((rule, at): Sketch => {
    const { path, attribute } = rule;
    if (isPending(values[at])) return undefined;
    const findings: Findings = { load };
    const sketch = new BesideData(findings, data, true).attribute(rule, values[at]) as Sketch;
    if (findings.hasModel) modelKeys.push(path[0]);
    const raw = rawAt(data, rule);
    const isSecret = attribute.secret || (findings.hasOthers && load.withSecrets.includes(rule));
    if (isSecret && !rule.isAbsent(raw)) secrets.push(at);
    // The copy lacks what the data inherits.
    return raw !== undefined && path.every(isKey) && path.reduce(dataAt, read) === undefined ? ANEW : sketch;
  });
  for (const [key, held] of instances) {
    // A model is written at the time of the save, with its options, unless a factory has made something else of it.
    const isConverted = !modelKeys.includes(key) && rules.some(({ path }) => path[0] === key);
    if (!holds(held.instance, isConverted ? carriesSecret : (each) => isModel(each.constructor)))
      held.plain = plainOf(held.instance, writer);
  }
  return { data: read, before, secrets };
}

/** No constructor has seen the values of `frame` yet, so whatever one does to them is an edit. */
function addMemory(merged: ModelMap, frame: Frame, load: Load, since: number): Frame {
  const { data, values } = frame;
  if (!data) return frame;
  // A memory takes the room of several values, however small the model.
  recount(4);
  const memory = withOptions(WITH_ALL, () => memoryOf(merged, data, values, load, since));
  frame.memory = memory;
  frame.onDefault = (at) => {
    const sketch = (): unknown =>
      new BesideData({ load }, undefined, false).attribute(merged.rules[at] as AttributeRule, values[at]);
    if (!isPending(values[at])) memory.before[at] = withOptions(WITH_ALL, sketch) as Sketch;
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
