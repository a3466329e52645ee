// Makes many weak callbacks in one way, each with an owner of its own, and prints what one costs. ../weak.ts starts a
// process for each sample.

import { setTimeout as nextJob } from 'node:timers/promises';
import { EventManager, WeakBoundMethod } from 'boundkit';

export interface Sample {
  /** The heap that one retains, without its owner. */
  readonly bytes: number;
  /** In nanoseconds, with the collections that happen meanwhile. */
  readonly making: number;
  /** In nanoseconds, where each is called once in a job. */
  readonly calling: number;
}

class View {
  area = 0;
  layout(width: number, height: number): void {
    this.area = width * height;
  }
}

type Layout = View['layout'];

/** Makes a callback for each view, and returns a function that holds them and calls them all. */
type Make = (views: View[]) => Layout;

function callEach(callbacks: Layout[]): Layout {
  return (width, height) => {
    for (const callback of callbacks) callback(width, height);
  };
}

function closureOver(view: View): Layout {
  const ref = new WeakRef(view);
  return (width, height) => ref.deref()?.layout(width, height);
}

/** The least that a weak emitter needs: a `WeakRef` in a `Set`, a `WeakMap` entry and a finalizer. */
class HandWritten {
  readonly #refs = new Set<WeakRef<Layout>>();
  readonly #kept = new WeakMap<View, Layout>();
  readonly #registry = new FinalizationRegistry<WeakRef<Layout>>((ref) => this.#refs.delete(ref));

  on(owner: View, listener: Layout): void {
    const ref = new WeakRef(listener);
    this.#refs.add(ref);
    this.#kept.set(owner, listener);
    this.#registry.register(owner, ref);
  }

  emit(width: number, height: number): void {
    for (const ref of this.#refs) ref.deref()?.(width, height);
  }
}

const contenders = {
  WeakBoundMethod: (views) => callEach(views.map((view) => new WeakBoundMethod(view, 'layout'))),
  closure: (views) => callEach(views.map(closureOver)),
  EventManager: (views) => {
    const events = new EventManager<{ resize: Parameters<Layout> }>();
    for (const view of views) events.on('resize', view, 'layout');
    return (width, height) => events.emit('resize', width, height);
  },
  'subscriptions by hand': (views) => {
    const events = new HandWritten();
    for (const view of views) events.on(view, (width, height) => view.layout(width, height));
    return (width, height) => events.emit(width, height);
  },
} satisfies Record<string, Make>;

export type Contender = keyof typeof contenders;

async function heap(): Promise<number> {
  for (let round = 0; round < 4; round++) {
    await nextJob(0);
    globalThis.gc?.();
  }
  return process.memoryUsage().heapUsed;
}

const make: Make = contenders[process.argv[2] as Contender];
const count = Number(process.argv[3]);
const viewsOf = (length: number): View[] => Array.from({ length }, () => new View());
const nanosecondsSince = (start: number): number => ((performance.now() - start) * 1e6) / count;

for (let round = 0; round < 5; round++) make(viewsOf(5000))(round, 3);
const views = viewsOf(count);
const before = await heap();

const makingStart = performance.now();
const callAll = make(views);
const making = nanosecondsSince(makingStart);
const bytes = ((await heap()) - before) / count;

const callingStart = performance.now();
callAll(2, 3);
const calling = nanosecondsSince(callingStart);

if (views.some(({ area }) => area !== 6)) throw new Error('A callback was lost.');
console.log(JSON.stringify({ bytes, making, calling } satisfies Sample));
