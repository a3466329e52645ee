import { isObject } from '../../support/values.js';
import { mismatch, refuseWith, takeIssues } from '../core/issues.js';
import { type Entries, mapEntries } from '../core/items.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { abandon } from '../core/promises.js';
import { MERGE_KEY, UNMERGED } from '../read/keys.js';
import { entriesOf } from './entries.js';
import { type Describer, type Kind, madeFrom } from './kind.js';
import type { JsonSchema } from './types.js';

/** Reads each value of `raw` by `item`, and gives it to `put`, which adds it to `made`. */
export function readKeyed<T>(
  raw: unknown,
  item: Kind,
  made: T,
  put: (key: string, value: unknown) => void,
): T | Refused {
  const entries = entriesOf(raw, item);
  if (entries === REFUSED) return entries;
  let hasMergeKey = false;
  for (const [key, value] of entries) {
    if (typeof key !== 'string') return mismatch('a string for every key', key);
    hasMergeKey ||= key === MERGE_KEY && isObject(value);
  }
  if (!mapEntries(raw as object, entries as Entries, item.read, put)) return madeFrom(raw, made);
  abandon([made], raw);
  if (!hasMergeKey) return REFUSED;
  // Any text can be a key here, so `<<` counts as a merge key only where its value is refused.
  const issues = takeIssues();
  const others = issues.filter(({ path }) => path[0] !== MERGE_KEY);
  return refuseWith(others.length < issues.length ? [{ path: [MERGE_KEY], message: UNMERGED }, ...others] : issues);
}

export function describeKeyed(json: Describer, item: Kind): JsonSchema {
  return { type: 'object', additionalProperties: json.of(item) };
}
