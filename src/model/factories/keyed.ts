import { isObject } from '../../support/values.js';
import { mismatch, refuseWith, takeIssues } from '../core/issues.js';
import { type Entries, mapEntries } from '../core/items.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { MERGE_KEY, UNMERGED } from '../read/keys.js';
import { entriesOf } from './entries.js';
import type { Describer, Kind } from './kind.js';
import type { JsonSchema } from './types.js';

/** Reads each value of `raw` by `item`, and gives it to `put` with its key. */
export function readKeyed(raw: unknown, item: Kind, put: (key: string, value: unknown) => void): Refused | undefined {
  const entries = entriesOf(raw, item);
  if (entries === REFUSED) return entries;
  let hasMergeKey = false;
  for (const [key, value] of entries) {
    if (typeof key !== 'string') return mismatch('a string for every key', key);
    hasMergeKey ||= key === MERGE_KEY && isObject(value);
  }
  const refused = mapEntries(raw as object, entries as Entries, item.read, put);
  if (!refused || !hasMergeKey) return refused;
  // Any text can be a key here, so `<<` counts as a merge key only where its value is refused.
  const issues = takeIssues();
  const others = issues.filter(({ path }) => path[0] !== MERGE_KEY);
  return refuseWith(others.length < issues.length ? [{ path: [MERGE_KEY], message: UNMERGED }, ...others] : issues);
}

export function describeKeyed(json: Describer, item: Kind): JsonSchema {
  return { type: 'object', additionalProperties: json.of(item) };
}
