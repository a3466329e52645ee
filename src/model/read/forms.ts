import { isObject, tagOf } from '../../support/values.js';
import { isData, isJsonText, notData, readKey, writeKey } from '../core/data.js';
import { orThrow } from '../core/issues.js';
import { thisCopy, withOptions } from '../core/progress.js';
import { isBlank, isEmptyFile } from '../core/text-source.js';
import type { Data, MergedMap, ModelType } from '../core/types.js';

export const UNPARSED =
  'is a nested name, which is not parsed: parse the form with qs, or give the attribute this name as its key';

type Form = Iterable<[string, unknown]>;

function isForm(raw: unknown): raw is Form {
  return isObject(raw) && /^(URLSearchParams|FormData)$/.test(tagOf(raw));
}

/** The fields of `form` as an object, in which a repeated key is a list. */
function dataOfForm(form: Form): Data {
  const data = {};
  for (const [key, value] of form) {
    if (isEmptyFile(value)) continue;
    const earlier = readKey(data, key);
    if (Array.isArray(earlier)) earlier.push(value);
    else writeKey(data, key, earlier === undefined ? value : [earlier, value]);
  }
  return data;
}

/** Gives `read` what `cls` was given, as data. A form is converted and read as text, and what is no data throws. */
export function withData<T>(cls: ModelType, raw: unknown, read: (data: Data) => T): T {
  if (isData(raw)) return read(raw);
  if (!isForm(raw)) return orThrow<never>(notData(raw, cls['boundkit.hasSecret'](isJsonText(raw)), cls));
  const data = dataOfForm(raw);
  const nestedNames = Object.keys(data).filter((name) => /[.[]/.test(name));
  return withOptions({ source: 'text', ...(nestedNames.length > 0 && { nestedNames }) }, () => read(data));
}

/** The names of a form, such as `a.b` or `tags[]`, that were meant for an attribute which would never see them. */
export function unparsedNames({ rules, places }: MergedMap, data: Data): string[] {
  const names = thisCopy.progress.options.nestedNames?.filter(
    (name) => Object.hasOwn(data, name) && !places.below.has(name),
  );
  if (!names) return [];
  return rules.flatMap(({ path: [key], takesParts }) => {
    const raw = readKey(data, key);
    if (raw !== undefined && !isBlank(raw)) return [];
    const continuing = names.filter((name) => name.startsWith(`${key}.`) || name.startsWith(`${key}[`));
    return continuing.length > 0 && takesParts() ? continuing : [];
  });
}
