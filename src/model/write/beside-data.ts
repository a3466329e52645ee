// Sketching what a factory has just given, beside the raw value in the same place.

import { SECRETS } from '../../introspect/marks.js';
import { isObject, tagOf } from '../../support/values.js';
import { isData, readKey } from '../core/data.js';
import { valueOr } from '../core/issues.js';
import { isModel } from '../core/model-class.js';
import type { Loading } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { type AttributeRule, readPath } from '../declare/rule.js';
import { type Kind, resolved } from '../factories/kind.js';
import { DATA_READ, recall } from '../read/fields.js';
import { isConstructed, isWrittenByAttributes } from './format.js';
import { ANEW, isFigure, type Maker, type Memory, type Step } from './sketch.js';
import { Sketcher, type Write } from './sketcher.js';
import { writer } from './write.js';

/** What the sketches of one model's attributes share. */
export interface Sketching {
  readonly sources: Loading['sources'];
  /** The sketches of the models that a function or a schema has given. Those further out use them again. */
  readonly snapshots: Map<object, { readonly sketch: unknown; readonly hasSecret: boolean }>;
  /** The instances in the model's data. */
  readonly instances: ReadonlyMap<unknown, unknown>;
  /** The nested models that have been met. */
  readonly models: Set<object>;
  /** Whether the attribute in hand has a part for which a save may write what was read, in place of its value. */
  hasConverted: boolean;
  /** Whether it has a model with a secret. */
  hasSecret: boolean;
}

export function rawAt(raw: unknown, step: Step | AttributeRule): unknown {
  if (!isObject(raw)) return undefined;
  if (isObject(step)) return valueOr(undefined, () => readPath(readKey(raw, step.path[0]), step.path));
  return tagOf(raw) === 'Map' ? (raw as Map<Step, unknown>).get(step) : readKey(raw, step);
}

/** Whether the value at `path` is one that a copy of `raw` lacks, since it is inherited or hidden. */
function isInherited(raw: unknown, path: readonly Step[], depth = 0): boolean {
  const step = path[depth];
  if (step === undefined || !isObject(raw)) return false;
  if (Object.prototype.propertyIsEnumerable.call(raw, step))
    return depth + 1 < path.length && isInherited(readKey(raw, step), path, depth + 1);
  return isData(raw) && readKey(raw, step) !== undefined;
}

export function carriesSecret(value: object): boolean {
  if (!(SECRETS in value)) return false;
  const { length } = (value as { [SECRETS](): unknown[] })[SECRETS]();
  return length > 0 || !!recall<Memory | null>(value, DATA_READ)?.secrets.length;
}

export class BesideData extends Sketcher {
  readonly #shared: Sketching;
  readonly #raw: unknown;
  /** Whether only our own factories lie between the attribute and here. */
  readonly #isDirect: boolean;
  readonly #maker: Maker | undefined;

  constructor(shared: Sketching, raw: unknown, isDirect: boolean, maker?: Maker) {
    super(writer);
    this.#shared = shared;
    this.#raw = raw;
    this.#isDirect = isDirect;
    this.#maker = maker;
  }

  /** What has made a part that none of our factories has read from the raw value in its place. */
  #makerOf(value: object, rule: AttributeRule | undefined, kind: Kind | undefined): Maker | undefined {
    if (rule?.attribute.serialize) return { kind: rule.kind, hasSerialize: true };
    const isHandedOn = this.#maker && this.#shared.sources.has(value);
    return kind && !isHandedOn
      ? { kind, hasSerialize: 'toJSON' in value && !isWrittenByAttributes(value) }
      : this.#maker;
  }

  override part(value: unknown, step: Step | AttributeRule, kind: Kind | undefined, write: Write): unknown {
    const sketch = this.#sketch(value, step, kind, write);
    return isInherited(this.#raw, isObject(step) ? step.path : [step]) ? ANEW : sketch;
  }

  #sketch(value: unknown, step: Step | AttributeRule, kind: Kind | undefined, write: Write): unknown {
    const shared = this.#shared;
    const raw = rawAt(this.#raw, step);
    const rule = isObject(step) ? step : undefined;
    if (!isObject(value)) {
      shared.hasConverted ||= value !== raw;
      // `serialize` may write a number as an object.
      const by = rule?.attribute.serialize
        ? new BesideData(shared, raw, false, { kind: rule.kind, hasSerialize: true })
        : this;
      const sketch = valueOr(ANEW, () => write(by));
      if (isFigure(sketch)) sketch.maker = by.#maker;
      return sketch;
    }
    const isNested = isModel(value.constructor);
    if (isNested && !rule?.attribute.serialize) {
      shared.models.add(value);
      // A model in the data stands for itself, whatever factory has let it through.
      if (value === raw || shared.instances.has(value)) return ANEW;
    }
    shared.hasSecret ||= isNested && carriesSecret(value);
    const source = shared.sources.get(value);
    const isOurs = !!kind && isObject(raw) && source?.raw === raw;
    const isDirect = this.#isDirect && isOurs && !rule?.overlaps;
    const maker = isOurs ? undefined : this.#makerOf(value, rule, kind);
    if (maker && isConstructed(value)) resolved(maker.kind).mayConstruct = true;
    const sketch = valueOr(ANEW, () => write(new BesideData(shared, raw, isDirect, maker)));
    shared.hasConverted ||= !isDirect || (isNested && sketch !== ANEW);
    // A later step of a pipe may have sorted a list in place.
    const isOneForOne = isOurs && (source.items ?? []).every((item, at) => Object.is(item, readKey(value, at)));
    if (isFigure(sketch)) {
      sketch.maker = maker;
      sketch.isOneForOne = isOneForOne;
    }
    return sketch;
  }

  /** A model that its own class has read has its own memory, or is written in the usual way. */
  override model(model: object, cls: ModelType): unknown {
    return this.#isDirect ? ANEW : super.model(model, cls);
  }

  override attributes(model: object, cls?: ModelType): unknown {
    const shared = this.#shared;
    const known = shared.snapshots.get(model) ?? { sketch: super.attributes(model, cls), hasSecret: shared.hasSecret };
    shared.snapshots.set(model, known);
    shared.hasSecret ||= known.hasSecret;
    return known.sketch;
  }
}
