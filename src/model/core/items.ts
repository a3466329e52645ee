import type { Issue } from './error.js';
import { addIssues, isEnough, refuseThrown, refuseWith, takeIssues } from './issues.js';
import { enter, leave } from './limits.js';
import { REFUSED, type Read, type Refused } from './placeholders.js';
import { abandon } from './promises.js';

/** Maps the `items` of a list, one level down. Their problems come together, each under its index. */
export function mapItems<T>(items: ArrayLike<unknown>, map: Read<T>): T[] | Refused {
  // `push` would reserve room for sixteen more items, in every short list.
  const results: T[] = items.length < 1000 ? new Array(items.length) : [];
  let issues: Issue[] | undefined;
  enter(items, items.length);
  try {
    for (let at = 0; at < items.length; at++) {
      let result: T | Refused;
      try {
        result = map(items[at]);
      } catch (error) {
        result = refuseThrown(error);
      }
      if (result !== REFUSED) results[at] = result;
      else {
        issues = addIssues(issues ?? [], takeIssues(), [at]);
        if (isEnough(issues.length)) break;
      }
    }
  } finally {
    leave();
  }
  if (!issues) return results;
  abandon(results, items);
  return refuseWith(issues);
}

/** The same for the `parts` of any other `container`. `visit` keeps its own results. */
export function visitParts<P>(
  container: object,
  parts: Iterable<P> & ({ readonly length: number } | { readonly size: number }),
  pathOf: (part: P) => readonly PropertyKey[],
  visit: (part: P) => unknown,
): Refused | undefined {
  const issues: Issue[] = [];
  enter(container, 'size' in parts ? parts.size : parts.length);
  try {
    for (const part of parts) {
      try {
        if (visit(part) !== REFUSED) continue;
      } catch (error) {
        refuseThrown(error);
      }
      if (isEnough(addIssues(issues, takeIssues(), pathOf(part)).length)) break;
    }
  } finally {
    leave();
  }
  return issues.length > 0 ? refuseWith(issues) : undefined;
}

export type Entries<V = unknown> = readonly (readonly [string, V])[] | ReadonlyMap<string, V>;

/** Maps the values of `entries`, one level down, and gives each result to `put`. */
export function mapEntries<V, T>(
  container: object,
  entries: Entries<V>,
  map: (value: V) => T | Refused,
  put: (key: string, result: T) => void,
): Refused | undefined {
  return visitParts<readonly [string, V]>(
    container,
    entries,
    ([key]) => [key],
    ([key, value]) => {
      const result = map(value);
      return result === REFUSED ? result : put(key, result);
    },
  );
}
