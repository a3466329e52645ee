// Sketching what a factory has just given, beside the raw value in the same place.

import { isObject, tagOf } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { valueOr } from '../core/issues.js';
import { isModel } from '../core/model-class.js';
import type { Loading } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { type AttributeRule, readPath } from '../declare/rule.js';
import { type Kind, resolved } from '../factories/kind.js';
import { ANEW, type Figure, type Step } from './sketch.js';
import { Sketcher, type Write } from './sketcher.js';
import { writer } from './write.js';

export interface Sketching extends Loading {
  /** The sketches of the models that a function or a schema has given. Those further out use them again. */
  readonly models: Map<object, unknown>;
}

/** What the sketch of one attribute has come across. */
export interface Findings {
  readonly load: Sketching;
  /** A model that stands for itself. */
  hasModel?: boolean;
  /** A value that is neither that, nor a collection of ours, nor its own raw value. */
  hasOthers?: boolean;
}

export function rawAt(raw: unknown, step: Step | AttributeRule): unknown {
  if (!isObject(raw)) return undefined;
  if (isObject(step)) return valueOr(undefined, () => readPath(readKey(raw, step.path[0]), step.path));
  return tagOf(raw) === 'Map' ? (raw as Map<Step, unknown>).get(step) : readKey(raw, step);
}

/** A schema that is known to run no step of the user's has renamed no key. */
function makerOf(kind: Kind): Figure['madeBy'] {
  const { describe, hasSteps } = resolved(kind);
  if (hasSteps && !hasSteps()) return undefined;
  return describe ? 'schema' : 'function';
}

export class BesideData extends Sketcher {
  readonly #findings: Findings;
  readonly #raw: unknown;
  /** Whether only our own factories lie between the attribute and here. */
  readonly #isDirect: boolean;
  readonly #madeBy: Figure['madeBy'];

  constructor(findings: Findings, raw: unknown, isDirect: boolean, madeBy?: Figure['madeBy']) {
    super(writer);
    this.#findings = findings;
    this.#raw = raw;
    this.#isDirect = isDirect;
    this.#madeBy = madeBy;
  }

  override part(value: unknown, step: Step | AttributeRule, kind: Kind | undefined, write: Write): unknown {
    const findings = this.#findings;
    const raw = rawAt(this.#raw, step);
    if (!isObject(value)) {
      findings.hasOthers ||= value !== raw;
      return valueOr(ANEW, () => write(this));
    }
    const rule = isObject(step) ? step : undefined;
    const source = findings.load.sources.get(value);
    const isOurs = !!kind && isObject(raw) && source?.raw === raw;
    const isDirect = this.#isDirect && isOurs && !rule?.overlaps;
    let madeBy = isOurs || rule ? undefined : this.#madeBy;
    if (kind && !isOurs) madeBy = makerOf(kind);
    if (rule?.attribute.serialize && makerOf(rule.kind) && !resolved(rule.kind).model) madeBy = 'serialize';
    const isNested = isModel(value.constructor);
    // A model in the data stands for itself, whatever factory has let it through.
    const isGiven = isNested && value === raw && !rule?.attribute.serialize;
    const sketch = isGiven ? ANEW : valueOr(ANEW, () => write(new BesideData(findings, raw, isDirect, madeBy)));
    if (isGiven || (isNested && isDirect && sketch === ANEW)) findings.hasModel = true;
    else findings.hasOthers ||= isNested || !isDirect;
    // A later step of a pipe may have sorted a list in place.
    const isOneForOne = isOurs && (source.items ?? []).every((item, at) => Object.is(item, readKey(value, at)));
    return isObject(sketch) ? Object.assign(sketch, { madeBy, isOneForOne }) : sketch;
  }

  /** A model that its own class has read has its own memory, or is written in the usual way. */
  override model(model: object, cls: ModelType): unknown {
    return this.#isDirect ? ANEW : super.model(model, cls);
  }

  override attributes(model: object, cls?: ModelType): unknown {
    const { models } = this.#findings.load;
    if (!models.has(model)) models.set(model, super.attributes(model, cls));
    return models.get(model);
  }
}
