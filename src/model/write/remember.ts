// What a `roundTrip` model remembers: a copy of its data, and a sketch of what its factories made of that.

import { isObject, tagOf } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { recount } from '../core/limits.js';
import { builtMapOf } from '../core/model-class.js';
import { isPending } from '../core/placeholders.js';
import { type Built, type Loading, type Options, withOptions } from '../core/progress.js';
import { holds, valuesIn } from '../core/size.js';
import type { Data, Frame } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { DATA_READ, recall } from '../read/fields.js';
import { BesideData, rawAt, type Sketching } from './beside-data.js';
import { type Copies, copyData, type Instance, markSecret, unlessSecret } from './copy.js';
import { hasSecretInput } from './secret-input.js';
import type { Memory, Sketch } from './sketch.js';
import { writer } from './write.js';

/** What is noted of one model while its factories run. */
export interface Reading {
  /** The turn after which it shares copies. Overlapping attributes read the same data, so all below them have one. */
  readonly since: number;
  readonly isBelowOverlap: boolean;
  readonly instances: Map<unknown, Instance>;
  /** For each attribute whose factory has built models with secrets, at any depth, a function that gives them. */
  readonly withSecrets: Map<AttributeRule, () => Built[]>;
}

/** What the models of one load share. */
export interface Load extends Loading, Pick<Sketching, 'snapshots'> {
  readonly copies: Copies;
  /** The models with secrets that its factories have built. */
  readonly withSecrets: Built[];
  /** The options under which it sketches. */
  readonly options: Options;
  /** How many copies have been made. */
  turn: number;
  reading?: Reading | undefined;
  /** Whether a factory is running whose input was copied beforehand. */
  isCopied?: boolean;
}

function sketchingFor({ sources, snapshots }: Load, instances: Sketching['instances']): Sketching {
  return { sources, snapshots, instances, models: new Set(), hasConverted: false, hasSecret: false };
}

/** What a `serialize` or a class of the user's holds is left out: it may be a reference to all of the program's state. */
function writtenPartsOf(holder: object): unknown[] {
  const merged = builtMapOf(holder.constructor) as ModelMap | undefined;
  if (merged) return merged.rules.filter(({ attribute }) => !attribute.serialize).map((rule) => rule.get(holder));
  return isPlainObject(holder) || /^(Array|Map|Set)$/.test(tagOf(holder)) ? Array.from(valuesIn(holder)) : [];
}

/** What `models` remember, or for one without `roundTrip`, the nearest in it that have it. */
function memoriesIn(models: Iterable<object>): Memory[] {
  const memories: Memory[] = [];
  const queue = new Set(models);
  for (const each of queue) {
    const memory = recall<Memory | null>(each, DATA_READ);
    if (memory) memories.push(memory);
    else for (const part of writtenPartsOf(each).filter(isObject)) queue.add(part);
  }
  return memories;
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
    const signs = { raw, value: values[at], sketch, hasSecret: shared.hasSecret, built: withSecrets.get(rule) };
    const isSecret = rule.attribute.secret || (shared.hasConverted && hasSecretInput(rule, signs));
    if (isSecret && !rule.isAbsent(raw)) secrets.push(at);
    if (rule.attribute.secret && rule.overlaps && secrets.includes(at)) markSecret(copy, rule.path);
    return sketch;
  });
  // A model in the data is written at the time of the save, unless a factory has made something else of it.
  for (const held of instances.values()) {
    if (held.plain === undefined && held.isClaimed && !holds(held.instance, (each) => shared.models.has(each)))
      held.plain = unlessSecret(() => writer.any(held.instance));
  }
  return { rules, data: copy, before, secrets, nested: memoriesIn(shared.models) };
}

/** No constructor has seen the values of `frame` yet, so whatever one does to them is an edit. */
export function addMemory(merged: ModelMap, frame: Frame, load: Load): Frame {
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
