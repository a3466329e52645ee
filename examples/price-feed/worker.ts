import { parentPort, workerData } from 'node:worker_threads';
import { type FeedName, feeds } from './feeds.js';
import { retainedHeap } from './heap.js';
import { Watcher } from './watcher.js';

export interface Reading {
  readonly listeners: number;
  readonly heapGrowth: number;
  readonly callsWhileOpen: number;
  readonly callsAfterClose: number;
}

const PRICES_PER_ROUND = 20;

const feed = feeds[workerData as FeedName]();
const heapAtStart = await retainedHeap();
let open: Watcher[] = [];

function playRound(arrivals: number): void {
  for (const watcher of open) {
    watcher.close();
    feed.unsubscribe?.(watcher);
  }
  open = Array.from({ length: arrivals }, () => new Watcher());
  for (const watcher of open) feed.subscribe(watcher);
  for (let step = 0; step < PRICES_PER_ROUND; step++) feed.source.emit('price', 100 + Math.sin(step));
}

async function read(): Promise<Reading> {
  const heapGrowth = (await retainedHeap()) - heapAtStart;
  const { callsWhileOpen, callsAfterClose } = Watcher;
  return { listeners: feed.source.listenerCount('price'), heapGrowth, callsWhileOpen, callsAfterClose };
}

parentPort?.on('message', async (arrivals: number) => {
  playRound(arrivals);
  parentPort?.postMessage(await read());
});
