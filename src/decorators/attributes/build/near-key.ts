function simplify(key: string): string {
  return key.toLowerCase().replace(/[\s_.-]/g, '');
}

/** How long the stretch is in which `a` and `b` differ: 1 for a wrong, lost or extra letter, and 2 for a swap. */
function distance(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let same = 0;
  while (same < shorter && a[same] === b[same]) same++;
  for (let end = -1; same < shorter && a.at(end) === b.at(end); end--) same++;
  return Math.max(a.length, b.length) - same;
}

/** The candidate most like `key`, if one differs only in case, in separators or by a small slip. */
export function nearKey(key: string, candidates: readonly string[]): string | undefined {
  const wanted = simplify(key);
  let near: string | undefined;
  let limit = Math.min(2, wanted.length >> 1);
  for (const candidate of candidates) {
    const gap = distance(wanted, simplify(candidate));
    if (gap <= limit) [near, limit] = [candidate, gap - 1];
  }
  return near;
}
