import { label, misuse } from '../../support/misuse.js';
import { isPlainObject, writeKey } from '../core/data.js';
import { attempt, fault, refuseWith } from '../core/issues.js';
import { visitParts } from '../core/items.js';
import { recount } from '../core/limits.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import type { Path } from '../core/types.js';
import { type ModelMap, mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Writer, writeAs } from '../factories/kind.js';
import { DATA_READ, recall } from '../read/fields.js';
import { takeIssuesOf } from '../read/loop.js';
import { changeAt, combine } from './plain.js';
import { isSame, type Memory, revise } from './revise.js';

function pathOf({ path }: AttributeRule): Path {
  return path;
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

function wouldLose(merged: ModelMap, { attribute }: AttributeRule): TypeError {
  const problem = `${merged.cls.name} has a secret in ${label(attribute.name)}, which saving would delete.`;
  return fault(
    misuse('toPlain', `${problem} Pass { secrets: true } to write it, or { secrets: false } to leave it out.`),
  );
}

/** The same for a secret, which is written only on request. Saving a file must not delete one unasked. */
function writeSecret(merged: ModelMap, rule: AttributeRule, value: unknown, writer: Writer, before: unknown): unknown {
  const { secrets, saving } = thisCopy.progress.options;
  if (secrets === false || (!secrets && !saving)) return undefined;
  const written = attempt((each) => writeAttribute(rule, each, writer), value);
  if (secrets) return written === REFUSED ? refuseWith(takeIssuesOf(rule)) : written;
  if (isSame(before, written)) return written;
  throw wouldLose(merged, rule);
}

function putAttribute(result: object, { path, overlaps }: AttributeRule, now: unknown): void {
  if (path.length === 1 && !overlaps) writeKey(result, path[0], now);
  else changeAt(result, path, (earlier) => combine(earlier, now));
}

/** Brings the `data` that was read up to date with one attribute. */
function reviseAttribute(merged: ModelMap, data: object, rule: AttributeRule, memory: Memory, now: unknown): void {
  const { path, overlaps, field } = rule;
  const before = memory.before[field.index];
  const { secrets } = thisCopy.progress.options;
  if (!secrets && memory.secrets?.includes(field.index)) {
    if (secrets === undefined) throw wouldLose(merged, rule);
    changeAt(data, path, () => now);
  } else if (!isSame(before, now)) {
    // Another attribute may still need its part of an object.
    const left = now === undefined && overlaps && isPlainObject(before) ? {} : now;
    changeAt(data, path, (read) => revise(read, before, left));
  }
}

function writeAttributes(merged: ModelMap, model: object, writer: Writer, memory?: Memory | null): unknown {
  const tags = merged.cls['boundkit.discriminator']?.tagsOf(merged, model);
  const result = (memory ? writer.any(memory.data) : {}) as object | Refused;
  if (result === REFUSED) return result;
  if (tags && !memory) for (const [key, tag] of tags) writeKey(result, key, tag);
  let withheld: Path[] | undefined;

  const refused = visitParts(model, merged.rules, pathOf, (rule) => {
    const { attribute, field } = rule;
    const value = rule.get(model);
    if (value === undefined) recount(-1);
    const now = attribute.secret
      ? writeSecret(merged, rule, value, writer, memory?.before[field.index])
      : (tags?.get(attribute.key) ?? writeAttribute(rule, value, writer));
    if (now === REFUSED) return now;
    if (memory) reviseAttribute(merged, result, rule, memory, now);
    else if (now !== undefined) putAttribute(result, rule, now);
    if (attribute.secret && now === undefined && value !== undefined) withheld = [...(withheld ?? []), rule.path];
    return undefined;
  });
  // A tag, or another attribute that reads the same data, may have written a secret too.
  for (const path of withheld ?? []) changeAt(result, path, () => undefined);
  return refused ?? result;
}

/** The tags and the attributes of `model`, under their keys. */
export function writeModel(model: object, writer: Writer): unknown {
  const merged = mergedMapOf(modelClassOf(model));
  if (!merged.remember) return writeAttributes(merged, model, writer);
  const memory = recall<Memory | null>(model, DATA_READ);
  if (memory === undefined) {
    throw fault(
      misuse(
        'toPlain',
        `this ${merged.cls.name} is a clone that has lost what roundTrip remembers. Copy it with copyOf.`,
      ),
    );
  }
  return withOptions({ saving: true }, () => writeAttributes(merged, model, writer, memory));
}
