// What a `roundTrip` model notes as it is read: a copy of its data, and a sketch of what its factories made of that.
// The models of one load share both, so time and memory are linear at any depth.

import { SECRETS } from '../../introspect/marks.js';
import { isObject, tagOf } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { orThrow, valueOr } from '../core/issues.js';
import { recount } from '../core/limits.js';
import { isModel } from '../core/model-class.js';
import { isPending } from '../core/placeholders.js';
import { type Loading, type Options, thisCopy, withOptions } from '../core/progress.js';
import { holds } from '../core/size.js';
import type { Data, Frame, ModelType } from '../core/types.js';
import type { ModelMap } from '../declare/merged-map.js';
import { type AttributeRule, readPath } from '../declare/rule.js';
import { type Kind, resolved } from '../factories/kind.js';
import { DATA_READ, recall } from '../read/fields.js';
import { type Copies, copyData, plainOf } from './copy.js';
import { writeAttribute } from './format.js';
import { dataAt } from './origins.js';
import { ANEW, figureOf, type Memory, type Sketch, type Step } from './sketch.js';
import { Sketcher } from './sketcher.js';
import { writer } from './write.js';

interface Load extends Loading {
  readonly copies: Copies;
  /** The sketches of the models that a function or a schema has given. */
  readonly models: Map<object, unknown>;
  readonly withSecrets: Map<object, boolean>;
  /** How many models have been read. */
  turn: number;
  /** Below overlapping attributes, which read the same data: the turn since which all copies are shared. */
  since: number | undefined;
}

const WITH_ALL: Options = { secrets: true, saving: true, passThrough: undefined };

function hasSecret(value: object): boolean {
  if (!(SECRETS in value)) return false;
  const { length } = (value as { [SECRETS](): unknown[] })[SECRETS]();
  return length > 0 || !!recall<Memory | null>(value, DATA_READ)?.secrets.length;
}

function rawAt(raw: unknown, step: Step | AttributeRule): unknown {
  if (!isObject(raw)) return undefined;
  if (isObject(step)) return valueOr(undefined, () => readPath(readKey(raw, step.path[0]), step.path));
  return tagOf(raw) === 'Map' ? (raw as Map<Step, unknown>).get(step) : readKey(raw, step);
}

/** What the sketch of one attribute has come across. */
interface Findings {
  readonly load: Load;
  /** A model that stands for itself. */
  hasModel?: boolean;
  /** A secret whose data no such model is in charge of. */
  hasSecret?: boolean;
}

/** Sketches a value beside the raw value in the same place. */
class BesideData extends Sketcher {
  readonly #findings: Findings;
  readonly #raw: unknown;
  /** Whether only our own factories lie between the attribute and here. */
  readonly #isDirect: boolean;

  constructor(findings: Findings, raw: unknown, isDirect: boolean) {
    super(writer);
    this.#findings = findings;
    this.#raw = raw;
    this.#isDirect = isDirect;
  }

  override part(
    value: unknown,
    step: Step | AttributeRule,
    kind: Kind | undefined,
    write: (by: Sketcher) => unknown,
  ): unknown {
    if (!isObject(value)) return valueOr(ANEW, () => write(this));
    const findings = this.#findings;
    const raw = rawAt(this.#raw, step);
    const source = findings.load.sources.get(value);
    const isMade = !!kind && isObject(raw) && (!!resolved(kind).model || source?.raw === raw);
    const isDirect = this.#isDirect && isMade && !(isObject(step) && step.overlaps);
    // A nested model has its own memory, or is written in the usual way.
    if (isModel(value.constructor) && (isDirect || (value === raw && !(isObject(step) && step.attribute.serialize)))) {
      findings.hasModel = true;
      return ANEW;
    }
    if (this.#isDirect && !isDirect && raw != null)
      findings.hasSecret ||= holds(value, hasSecret, findings.load.withSecrets);
    const sketch = valueOr(ANEW, () => write(new BesideData(findings, raw, isDirect))) as Sketch;
    const figure = figureOf(sketch);
    if (!figure || !kind) return sketch;
    if (!isMade) figure.madeBy = resolved(kind).describe ? 'schema' : 'function';
    // A later step may have sorted the list in place.
    else figure.isOneForOne = source?.items?.every((item, at) => Object.is(item, readKey(value, at))) ?? true;
    return sketch;
  }

  override attributes(model: object, cls?: ModelType): unknown {
    const { models } = this.#findings.load;
    if (!models.has(model)) models.set(model, super.attributes(model, cls));
    return models.get(model);
  }
}

/** Whether `raw` is only a name for a `value`, such as an id, which is written again with no secret in it. */
function isNameFor(raw: unknown, rule: AttributeRule, value: unknown): boolean {
  const write = (): unknown => valueOr(undefined, () => writeAttribute(rule, value, writer));
  return !isObject(raw) && String(raw) === String(withOptions({ secrets: false }, write));
}

function memoryOf({ rules }: ModelMap, data: Data, values: readonly unknown[], load: Load, since: number): Memory {
  const [copy, instances] = copyData(data, load.copies, since, ++load.turn);
  const read = orThrow(copy) as object;
  const secrets: number[] = [];
  const modelKeys = new Set<string>();
  const before = rules.map((rule, at): Sketch => {
    const [raw, value] = [rawAt(data, rule), values[at]];
    if (isPending(value)) return undefined;
    const findings: Findings = { load };
    const sketch = new BesideData(findings, data, true).attribute(rule, value) as Sketch;
    if (findings.hasModel) modelKeys.add(rule.path[0]);
    const isSecret = rule.attribute.secret || (findings.hasSecret && !isNameFor(raw, rule, value));
    if (isSecret && !rule.isAbsent(raw)) secrets.push(at);
    return sketch;
  });
  for (const [key, held] of instances) {
    // A model is written at the time of the save, with its options, unless a factory has made something else of it.
    const isConverted = !modelKeys.has(key) && rules.some(({ path }) => path[0] === key);
    if (!holds(held.instance, isConverted ? hasSecret : (each) => isModel(each.constructor)))
      held.plain = plainOf(held.instance, writer);
  }
  rules.forEach((rule, at) => {
    // The copy lacks what the data inherits.
    if (rule.path.reduce(dataAt, read) === undefined && rawAt(data, rule) !== undefined) before[at] = ANEW;
  });
  return { data: read, before, secrets };
}

function createLoad(): Load {
  return {
    sources: new Map(),
    copies: new Map(),
    models: new Map(),
    withSecrets: new Map(),
    turn: 0,
    since: undefined,
  };
}

/** Runs `read`, and adds to its frame what `toPlain` needs to write the data back. No constructor has seen the values yet. */
export function remember(merged: ModelMap, read: () => Frame): Frame {
  const load = thisCopy.progress.options.loading as Load | undefined;
  if (!load) return withOptions({ loading: createLoad() }, () => remember(merged, read));
  const outer = load.since;
  const since = outer ?? load.turn;
  if (merged.rules.some(({ overlaps }) => overlaps)) load.since = since;
  let frame: Frame;
  try {
    frame = read();
  } finally {
    load.since = outer;
  }
  const { data, values } = frame;
  if (!data) return frame;
  // A memory takes the room of several values, however small the model.
  recount(4);
  const memory = withOptions(WITH_ALL, () => memoryOf(merged, data, values, load, since));
  frame.memory = memory;
  frame.onDefault = (at) => {
    if (isPending(values[at])) return;
    const sketcher = new BesideData({ load }, undefined, false);
    memory.before[at] = withOptions(WITH_ALL, () =>
      sketcher.attribute(merged.rules[at] as AttributeRule, values[at]),
    ) as Sketch;
  };
  return frame;
}
