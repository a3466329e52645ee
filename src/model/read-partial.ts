import { builderOf } from './builder-of.js';
import { dataOfForm, isData, isForm, notData, writeKey } from './core/data.js';
import { orThrow } from './core/issues.js';
import { REFUSED } from './core/placeholders.js';
import { withOptions } from './core/progress.js';
import type { Builder, ModelType } from './core/types.js';
import type { ModelMap } from './declare/merged-map.js';
import { type AttributeRule, readPath } from './declare/rule.js';
import { variantsOf } from './declare/variants.js';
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

/** The values that `data` has for the attributes of `cls`, or of the variant that it names, by field name. */
export function readPartial(cls: ModelType, data: unknown): object {
  if (isForm(data)) return withOptions({ source: 'text' }, () => readPartial(cls, dataOfForm(data)));
  if (!isData(data)) return orThrow<never>(notData(data));
  const variants = variantsOf(cls);
  const { merged } = builderOf(variants ? orThrow(variants.selectSoFar(cls, data)) : cls) as Builder<ModelMap>;
  const { values } = readAll({ ...merged, rules: merged.rules.map(lenient) }, data);
  const changes = {};
  merged.rules.forEach(({ attribute }, at) => {
    if (values[at] !== LEFT_OUT) writeKey(changes, attribute.name as string, values[at]);
  });
  return changes;
}
