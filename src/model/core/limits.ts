import { errorOf, issueFor } from './issues.js';
import { FREE_VALUES, type Progress, thisCopy } from './progress.js';
import { measure } from './size.js';

const MOST_LEVELS = 256;
const MOST_GROWTH = 100;
const TOO_DEEP = 'nesting goes past 256 levels: the data is too deep, or has a cycle';
const TOO_SHARED = 'shared values (YAML aliases) or nested choices of oneOf multiply the data more than 100 times';

function whyToEnd(container: unknown): string | undefined {
  const { progress } = thisCopy;
  const { depth, visited } = progress;
  if (depth >= MOST_LEVELS) return TOO_DEEP;
  // Measuring stops once it has found enough input to allow twice the work so far, so it costs a small share of that.
  const { size, shared } = measure([...progress.open.slice(0, depth), container], (2 * visited) / MOST_GROWTH);
  progress.allowance = FREE_VALUES + MOST_GROWTH * size;
  if (visited <= progress.allowance) return undefined;
  if (shared || progress.retried) return TOO_SHARED;
  // No value is shared or read twice, so a factory has made the extra ones, as by splitting text. Those have no limit.
  progress.allowance = 2 * visited;
  return undefined;
}

function expectWithinLimits(container: unknown): void {
  const { progress } = thisCopy;
  progress.ended ??= whyToEnd(container);
  if (!progress.ended) return;
  // It stays ended until the outermost level is left, so that a cycle with branches is not explored once for each.
  progress.allowance = -1;
  throw errorOf([issueFor('limit', progress.ended)]);
}

/** Counts a `container` of `size` values against the limits. The outermost is within them, whatever it is. */
export function count(progress: Progress, container: unknown, size: number): void {
  const { depth } = progress;
  if (depth === 0) {
    progress.visited = size;
    return;
  }
  progress.visited += size;
  if (depth >= MOST_LEVELS || progress.visited > progress.allowance) expectWithinLimits(container);
}

/** Goes one level down, into a `container` that has been counted. Pair it with `leave` in a `finally`. */
export function goInto(progress: Progress, container: unknown): void {
  progress.open[progress.depth++] = container;
}

/** Both of these. */
export function enter(container: unknown, size: number): void {
  count(thisCopy.progress, container, size);
  goInto(thisCopy.progress, container);
}

/** Corrects the count of `enter`, where the work turns out to be more or less than one step for each value. */
export function recount(change: number): void {
  const { progress } = thisCopy;
  if (progress.depth > 0) progress.visited += change;
}

export function leave(progress = thisCopy.progress): void {
  progress.open[--progress.depth] = undefined;
  if (progress.depth > 0) return;
  progress.retried = false;
  if (progress.allowance === FREE_VALUES) return;
  progress.allowance = FREE_VALUES;
  progress.ended = undefined;
}
