import { writeKey } from '../core/data.js';
import { attempt, refuseWith } from '../core/issues.js';
import { visitParts } from '../core/items.js';
import { recount } from '../core/limits.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Path } from '../core/types.js';
import { type ModelMap, mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import type { Writer } from '../factories/kind.js';
import { takeIssuesOf } from '../read/loop.js';
import { writeAttribute } from './format.js';
import { changeAt, combine } from './plain.js';
import { save } from './save.js';
import { pathOf, wouldLose } from './sketcher.js';

/** A secret is written only on request. Saving a file must not delete one unasked. */
function writeSecret(merged: ModelMap, rule: AttributeRule, value: unknown, writer: Writer): unknown {
  const { secrets, saving } = thisCopy.progress.options;
  if (secrets === false || (!secrets && !saving)) return undefined;
  const written = attempt((each) => writeAttribute(rule, each, writer), value);
  if (!secrets && written !== undefined) throw wouldLose(merged, rule);
  return written === REFUSED ? refuseWith(takeIssuesOf(rule)) : written;
}

function putAttribute(result: object, { path, overlaps }: AttributeRule, written: unknown): void {
  if (path.length === 1 && !overlaps) writeKey(result, path[0], written);
  else changeAt(result, path, (earlier) => combine(earlier, written));
}

/** The tags and the attributes of `model`, under their keys. */
export function writeModel(model: object, writer: Writer): unknown {
  const merged = mergedMapOf(modelClassOf(model));
  if (merged.remember) return save(model, writer);
  const tags = merged.cls['boundkit.discriminator']?.tagsOf(merged, model);
  const result = {};
  if (tags) for (const [key, tag] of tags) writeKey(result, key, tag);
  let withheld: Path[] | undefined;

  const refused = visitParts(model, merged.rules, pathOf, (rule) => {
    const { attribute } = rule;
    const value = rule.get(model);
    if (value === undefined) recount(-1);
    const written = attribute.secret
      ? writeSecret(merged, rule, value, writer)
      : (tags?.get(attribute.key) ?? writeAttribute(rule, value, writer));
    if (written === REFUSED) return written;
    if (written !== undefined) putAttribute(result, rule, written);
    else if (attribute.secret && value !== undefined) withheld = [...(withheld ?? []), rule.path];
    return undefined;
  });
  // A tag, or another attribute that reads the same data, may have written a secret too.
  for (const path of withheld ?? []) changeAt(result, path, () => undefined);
  return refused ?? result;
}
