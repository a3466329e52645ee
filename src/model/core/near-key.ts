import { quote } from '../../support/text.js';

// The data chooses how many keys it has, and how long they are.
const MOST_CANDIDATES = 1000;
const LONGEST_KEY = 100;

export function simplify(key: string): string {
  return key
    .slice(0, LONGEST_KEY)
    .toLowerCase()
    .replace(/[\s_.-]/g, '');
}

/** How long the stretch is in which `a` and `b` differ: 1 for a wrong, lost or extra letter, and 2 for a swap. */
export function distance(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let same = 0;
  while (same < shorter && a[same] === b[same]) same++;
  for (let end = -1; same < shorter && a.at(end) === b.at(end); end--) same++;
  return Math.max(a.length, b.length) - same;
}

/** The candidate most like `key`, in quotes, if one differs only in case, in separators or by a small slip. */
export function nearKey(key: string, candidates: readonly string[]): string | undefined {
  const wanted = simplify(key);
  let near: string | undefined;
  let limit = Math.min(2, wanted.length >> 1);
  for (const candidate of candidates.slice(0, MOST_CANDIDATES)) {
    const gap = distance(wanted, simplify(candidate));
    if (gap > limit) continue;
    near = quote(candidate);
    limit = gap - 1;
  }
  return near;
}

/** The end of a message about a missing `key`: the unused key that was probably meant for it. */
export function misspelling(key: string, unused: readonly string[]): string {
  const near = nearKey(key, unused);
  return near ? ` (found ${near})` : '';
}
