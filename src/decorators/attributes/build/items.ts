import { AttributeError, type Issue } from './error.js';
import { collect } from './issues.js';
import { enter, leave } from './limits.js';

/** Maps `items`, one level down. Their problems come together in one error, each under its key or else its index. */
export function mapItems<V, R>(items: Iterable<V>, map: (item: V) => R, keyOf?: (item: V) => PropertyKey): R[] {
  const results: R[] = [];
  const issues: Issue[] = [];
  enter();
  try {
    let at = 0;
    for (const item of items) {
      try {
        results.push(map(item));
      } catch (error) {
        collect(issues, error, keyOf ? keyOf(item) : at);
      }
      at++;
    }
  } finally {
    leave();
  }
  if (issues.length > 0) throw new AttributeError(issues);
  return results;
}

export function keyOfEntry([key]: readonly [string, unknown]): string {
  return key;
}
