// The keys of the data that no attribute reads.

import { isObject } from '../../support/values.js';
import { isData, readKey } from '../core/data.js';
import type { Issue } from '../core/error.js';
import { isEnough } from '../core/issues.js';
import { recount } from '../core/limits.js';
import { misspelling, nearKey } from '../core/near-key.js';
import { thisCopy } from '../core/progress.js';
import type { Data, MergedMap, Path, Place } from '../core/types.js';
import { UNPARSED, unparsedNames } from './forms.js';

export const MERGE_KEY = '<<';
export const UNMERGED = "is a YAML merge key that was not applied: turn on merge keys in the parser's options";

/** Whether `data` has a merge key that its parser has left in, so that the keys it stands for are not there. */
export function isUnmerged(data: Data): boolean {
  return MERGE_KEY in data && isObject(data[MERGE_KEY]) && thisCopy.progress.options.source !== 'json';
}

/** A discriminator may be added by a plain call after the merged map is made, so its keys are not kept there. */
function tagKeysAt(merged: MergedMap, place: Place): string[] {
  return (place === merged.places && merged.cls['boundkit.discriminator']?.keys()) || [];
}

function unknownKeys(merged: MergedMap, place: Place, data: Data): string[] {
  const tagKeys = tagKeysAt(merged, place);
  const unknown = Object.keys(data).filter((key) => !place.below.has(key) && !tagKeys.includes(key));
  recount(unknown.length);
  return unknown;
}

/** A function that suggests the key that `data` has in place of a missing path. It lists each object's keys once. */
export function suggester(merged: MergedMap, data: Data): (path: Path) => string {
  const unused = new Map<Place, string[]>();
  return (path) => {
    let place: Place | undefined = merged.places;
    let holder: unknown = data;
    for (const step of path) {
      if (!place || !isData(holder)) break;
      const next = readKey(holder, step);
      if (next === undefined) {
        const keys = unused.get(place) ?? unknownKeys(merged, place, holder);
        unused.set(place, keys);
        return misspelling(String(step), keys);
      }
      place = place.below.get(step);
      holder = next;
    }
    return '';
  };
}

/** `false` where `addKeyIssues` is sure to find nothing. It is the quicker by far. */
export function mayHaveKeyIssues(merged: MergedMap, data: Data): boolean {
  if (merged.hasPaths || MERGE_KEY in data || thisCopy.progress.options.nestedNames) return true;
  return merged.cls.unknownKeys === 'reject' && hasUnknownKey(merged, data);
}

export function hasUnknownKey(merged: MergedMap, data: Data): boolean {
  const { places } = merged;
  for (const key in data) if (!places.below.has(key) && !tagKeysAt(merged, places).includes(key)) return true;
  return false;
}

/** The keys of `data` that stand for others, which their parser should have made of them, each with its message. */
function unparsedKeys(merged: MergedMap, place: Place, data: Data): Map<string, string> {
  const names = place === merged.places ? unparsedNames(merged, data) : [];
  const messages = new Map(names.map((name) => [name, UNPARSED]));
  return isUnmerged(data) && !place.below.has(MERGE_KEY) ? messages.set(MERGE_KEY, UNMERGED) : messages;
}

/** Adds to `issues` the keys that were left unparsed, and those that the class rejects: in `data`, and along paths. */
export function addKeyIssues(
  issues: Issue[],
  merged: MergedMap,
  data: unknown,
  place = merged.places,
  path: PropertyKey[] = [],
): void {
  if (isData(data)) {
    const unparsed = unparsedKeys(merged, place, data);
    for (const [key, message] of unparsed) if (!isEnough(issues.length)) issues.push({ path: [...path, key], message });
    for (const key of merged.cls.unknownKeys === 'reject' ? unknownKeys(merged, place, data) : []) {
      if (isEnough(issues.length)) return;
      if (unparsed.has(key)) continue;
      const near = nearKey(key, [...place.below.keys(), ...tagKeysAt(merged, place)].map(String));
      issues.push({ path: [...path, key], message: `is not a known key${near ? ` (did you mean ${near}?)` : ''}` });
    }
  }
  if (!isObject(data)) return;
  for (const [step, below] of place.below) {
    // An attribute that reads a whole object decides about its keys.
    if (below.rules.length === 0) addKeyIssues(issues, merged, readKey(data, step), below, [...path, step]);
  }
}
