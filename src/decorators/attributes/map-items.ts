import { AttributeError, type Issue } from './error.js';
import { collect } from './issues.js';
import { enter, leave } from './nesting.js';

/** Maps the entries of a collection, one level down. Their problems come together in one error, each under its key. */
export function mapItems<K extends PropertyKey, V, R>(entries: Iterable<[K, V]>, map: (item: V, key: K) => R): R[] {
  const results: R[] = [];
  const issues: Issue[] = [];
  enter();
  try {
    for (const [key, item] of entries) {
      try {
        results.push(map(item, key));
      } catch (error) {
        collect(issues, error, key);
      }
    }
  } finally {
    leave();
  }
  if (issues.length > 0) throw new AttributeError(issues);
  return results;
}
