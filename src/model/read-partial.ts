import { builderOf } from './builder-of.js';
import { writeKey } from './core/data.js';
import { orThrow } from './core/issues.js';
import { REFUSED } from './core/placeholders.js';
import type { Builder, Data, ModelType } from './core/types.js';
import type { ModelMap } from './declare/merged-map.js';
import { type AttributeRule, readPath } from './declare/rule.js';
import { variantsOf } from './declare/variants.js';
import { withData } from './read/forms.js';
import { readAll } from './read/loop.js';

const LEFT_OUT = {};

/** `rule`, but with no default and no need of a value. */
function lenient(rule: AttributeRule): AttributeRule {
  function read(first: unknown): unknown {
    const raw = readPath(first, rule.path);
    if (raw === REFUSED) return raw;
    return rule.isAbsent(raw) ? LEFT_OUT : rule.read(first);
  }
  return { ...rule, read };
}

function readPresent(cls: ModelType, data: Data): object {
  const variants = variantsOf(cls);
  const { merged } = builderOf(variants ? orThrow(variants.selectSoFar(cls, data)) : cls) as Builder<ModelMap>;
  const { values } = readAll({ ...merged, rules: merged.rules.map(lenient) }, data);
  const changes = {};
  merged.rules.forEach(({ attribute }, at) => {
    if (values[at] !== LEFT_OUT) writeKey(changes, attribute.name, values[at]);
  });
  return changes;
}

/** The values that `raw` has for the attributes of `cls`, or of the variant that it names, by field name. */
export function readPartial(cls: ModelType, raw: unknown): object {
  return withData(cls, raw, (data) => readPresent(cls, data));
}
