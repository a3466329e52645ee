import { isPlainObject, readKey, writeKey } from '../core/data.js';

/**
 * JSON-safe data, as `toPlain` gives it.
 *
 * @example
 * const plain: Plain = toPlain([lease]);
 */
export type Plain = string | number | boolean | null | Plain[] | { [key: string]: Plain };

export type PlainObject = { [key: string]: Plain };

/** Replaces what is at `path` in `root` by what `change` makes of it. `undefined` removes it. */
export function changeAt(
  root: object,
  path: readonly (string | number)[],
  change: (old: unknown) => unknown,
  depth = 0,
): void {
  const step = path[depth] as string | number;
  let value = readKey(root, step);
  if (depth === path.length - 1) value = change(value);
  else if (typeof value === 'object' && value) changeAt(value, path, change, depth + 1);
  else if (change(undefined) !== undefined) {
    value = typeof path[depth + 1] === 'number' ? [] : {};
    changeAt(value as object, path, change, depth + 1);
  }
  if (!Array.isArray(root)) {
    if (value === undefined) Reflect.deleteProperty(root, step);
    else writeKey(root, step, value);
  } else if (value !== undefined || (step as number) < root.length) {
    // JSON has no holes.
    while (root.length < (step as number)) root.push(null);
    root[step as number] = value ?? null;
  }
}

/** What two attributes write in one place, together. Where they disagree, the later wins. */
export function combine(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later) && earlier.length === later.length) {
    return later.map((item, at) => combine(earlier[at], item));
  }
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later;
  for (const [key, value] of Object.entries(later)) writeKey(earlier, key, combine(readKey(earlier, key), value));
  return earlier;
}
