import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { feeds } from './feeds.js';
import { count, printHeader, printRound, printRow, printRule } from './table.js';
import type { Reading } from './worker.js';

const ROUNDS = 10;
const WATCHERS = 1000;

async function playRound(worker: Worker, arrivals: number): Promise<Reading> {
  worker.postMessage(arrivals);
  const [reading] = await once(worker, 'message');
  return reading;
}

// A worker has a heap of its own, so no feed is charged for another's memory.
const names = Object.keys(feeds);
const workers = names.map((name) => new Worker(new URL('./worker.js', import.meta.url), { workerData: name }));

console.log(`Each round, the open watchers close and ${count(WATCHERS)} new ones subscribe. In the last, none do.`);
console.log('Heap is growth since the start, after a forced collection.\n');
printHeader(names);

let readings: Reading[] = [];
for (let round = 1; round <= ROUNDS + 1; round++) {
  const arrivals = round <= ROUNDS ? WATCHERS : 0;
  readings = await Promise.all(workers.map((worker) => playRound(worker, arrivals)));
  printRound(round, arrivals, readings);
}

const whileOpen = readings.map((reading) => count(reading.callsWhileOpen));
const afterClose = readings.map((reading) => count(reading.callsAfterClose));
printRule(names.length);
printRow('calls while open', whileOpen);
printRow('calls after close', afterClose);
console.log('\nA weak listener runs until its owner is collected. To stop at a known moment, drop its handle.');

await Promise.all(workers.map((worker) => worker.terminate()));
