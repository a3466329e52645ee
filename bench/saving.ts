// Whether a load and a save under `roundTrip` are linear: the time for each model should not grow with their number.

import { attributes, lazy, listOf, Model, optional, toPlain } from 'boundkit';

interface Node {
  port: number;
  readonly children?: readonly Node[] | undefined;
}

type Read = (raw: unknown) => Node;

class Saved extends Model {
  static roundTrip = true;
}

function nodeClass(child: (self: () => { from: Read }) => Read): { from: Read } {
  const cls: { from: Read } = attributes({ port: Number, children: optional(listOf(child(() => cls))) }, Saved);
  return cls;
}

const byName = nodeClass((self) => lazy(() => self() as unknown as Read));
const byFunction = nodeClass((self) => (raw) => self().from(raw));

const WAYS = [
  { way: 'Plain data', cls: byName, hasInstances: false },
  { way: 'Instances in the data', cls: byName, hasInstances: true },
  { way: 'Through a function', cls: byFunction, hasInstances: false },
  { way: 'Both', cls: byFunction, hasInstances: true },
];

const record = (children?: unknown[]): unknown => ({ port: '80', unknown: { a: 1 }, ...(children && { children }) });

/** Each gives the data of `count` models. `child` is what a nested one goes through first. */
const deep = (count: number, child: (raw: unknown) => unknown): unknown =>
  record(count > 1 ? [child(deep(count - 1, child))] : undefined);
const wide = (count: number, child: (raw: unknown) => unknown): unknown =>
  record(Array.from({ length: count - 1 }, () => child(record())));

const SIZES = [
  { size: '10 deep', count: 10, make: deep },
  { size: '100 deep', count: 100, make: deep },
  { size: '1,000 items', count: 1000, make: wide },
  { size: '10,000 items', count: 10_000, make: wide },
];

/** The best of several slices, in microseconds for each of the `count` models that `work` handles. */
function timeOf(count: number, work: () => unknown): string {
  const repeats = Math.ceil(5000 / count);
  const slices = Array.from({ length: 9 }, () => {
    const start = performance.now();
    for (let round = 0; round < repeats; round++) work();
    return performance.now() - start;
  });
  return ((Math.min(...slices) * 1000) / repeats / count).toFixed(1);
}

function lastOf(node: Node): Node {
  const child = node.children?.at(-1);
  return child ? lastOf(child) : node;
}

/** Prints a Markdown table. A load includes making the data, and the save follows an edit to the last model. */
export function measureSaving(): void {
  console.log('\n| Nested models | Size | Load, µs for each | Save, µs for each |\n|---|---|--:|--:|');
  for (const { way, cls, hasInstances } of WAYS) {
    for (const { size, count, make } of SIZES) {
      const load = (): Node => cls.from(make(count, (raw) => (hasInstances ? cls.from(raw) : raw)));
      const root = load();
      lastOf(root).port = 8080;
      console.log(`| ${way} | ${size} | ${timeOf(count, load)} | ${timeOf(count, () => toPlain(root))} |`);
    }
  }
}
