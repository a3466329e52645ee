import { label, misuse } from '../../../support/misuse.js';
import { isPlainObject, writeKey } from '../build/data.js';
import { DATA_READ, recall } from '../build/fields.js';
import { attempt, fault, refuseWith } from '../build/issues.js';
import { visitParts } from '../build/items.js';
import { takeIssuesOf } from '../build/loop.js';
import { REFUSED } from '../build/placeholders.js';
import type { ModelType } from '../build/plan.js';
import { copy, withOptions } from '../build/progress.js';
import { type ModelPlan, planOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Writer, writeAs } from '../factories/kind.js';
import { changeAt, combine } from './plain.js';
import { isSame, type Memory, revise } from './revise.js';

export function classOf(model: object): ModelType {
  return Object.getPrototypeOf(model)?.constructor;
}

/** Plain data for the `value` of an attribute, or `undefined` if it has none. */
export function writeAttribute(
  { attribute: { serialize }, kind }: AttributeRule,
  value: unknown,
  writer: Writer,
): unknown {
  if (value === undefined) return undefined;
  if (!serialize || value === null) return writeAs(kind, value, writer);
  const raw = serialize(value);
  return raw === undefined ? undefined : writer.any(raw);
}

/** The same for a secret, which is written only on request. Saving a file must not delete one unasked. */
function writeSecret(
  plan: ModelPlan,
  rule: AttributeRule,
  value: unknown,
  writer: Writer,
  memory?: Memory | null,
): unknown {
  const { secrets, saving } = copy.progress.options;
  if (secrets === false || (!secrets && !saving)) return undefined;
  const written = attempt((each) => writeAttribute(rule, each, writer), value);
  if (secrets) return written === REFUSED ? refuseWith(takeIssuesOf(rule)) : written;
  if (!memory?.hasSecret && isSame(memory?.before[rule.field.index], written)) return written;
  const problem = `${plan.cls.name} has the secret ${label(rule.attribute.name)}, which saving under roundTrip would delete.`;
  throw fault(
    misuse('toPlain', `${problem} Pass { secrets: true } to write it, or { secrets: false } to leave it out.`),
  );
}

function putAttribute(result: object, { path, overlaps }: AttributeRule, now: unknown): void {
  if (path.length === 1 && !overlaps) writeKey(result, path[0], now);
  else changeAt(result, path, (earlier) => combine(earlier, now));
}

/** Brings the data that was read up to date with one attribute. */
function reviseAttribute(
  data: object,
  { attribute, path, overlaps }: AttributeRule,
  before: unknown,
  now: unknown,
): void {
  if (attribute.secret && copy.progress.options.secrets === false) changeAt(data, path, () => undefined);
  else if (!isSame(before, now)) {
    // Another attribute may still need its part of an object.
    const left = now === undefined && overlaps && isPlainObject(before) ? {} : now;
    changeAt(data, path, (read) => revise(read, before, left));
  }
}

function writeAttributes(plan: ModelPlan, model: object, writer: Writer, memory?: Memory | null): unknown {
  const tags = plan.cls['boundkit.discriminator']?.tagsOf(plan, model);
  const result = memory ? writer.any(memory.data) : {};
  if (result === REFUSED) return result;
  if (tags && !memory) for (const [key, tag] of tags) writeKey(result as object, key, tag);

  function write(rule: AttributeRule): unknown {
    const { attribute, field } = rule;
    const value = rule.get(model);
    const now = attribute.secret
      ? writeSecret(plan, rule, value, writer, memory)
      : (tags?.get(attribute.key) ?? writeAttribute(rule, value, writer));
    if (now === REFUSED) return now;
    if (memory) reviseAttribute(result as object, rule, memory.before[field.index], now);
    else if (now !== undefined) putAttribute(result as object, rule, now);
    return undefined;
  }
  return visitParts(model, plan.rules, ({ path }) => path, write) ?? result;
}

/** The tags and the attributes of `model`, under their keys. */
export function writeModel(model: object, writer: Writer): unknown {
  const plan = planOf(classOf(model));
  if (!plan.remember) return writeAttributes(plan, model, writer);
  const memory = recall<Memory | null>(model, DATA_READ);
  if (memory === undefined) {
    throw fault(
      misuse(
        'toPlain',
        `this ${plan.cls.name} is a clone that has lost what roundTrip remembers. Copy it with copyOf.`,
      ),
    );
  }
  return withOptions({ saving: true }, () => writeAttributes(plan, model, writer, memory));
}
