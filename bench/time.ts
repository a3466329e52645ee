// The process of one contender. It warms up, and then times a short slice of work whenever it is asked to.

import { setImmediate as nextJob } from 'node:timers/promises';
import { Bench } from 'tinybench';
import { type CaseName, cases } from './cases/index.js';
import type { Operation } from './support/case.js';

const BATCH = 1024;

const { contenders, onePerJob, wholeJobs } = cases[process.argv[2] as CaseName];
const operation = await contenders[process.argv[3]]();
const results: unknown[] = Array.from({ length: 1024 }, () => undefined);

function batch(): void {
  for (let index = 0; index < BATCH; index++) results[index & 1023] = operation(index);
}

/** Times `work` in a job of its own, up to the end of any microtask that it has queued. */
async function timeJob(work: Operation, index: number): Promise<number> {
  await nextJob();
  const start = performance.now();
  results[index & 1023] = work(index);
  await undefined;
  return performance.now() - start;
}

/** An empty job is timed beside each real one, to take the clock and the event loop out of so short a time. */
async function batchOfJobs(): Promise<{ overriddenDuration: number }> {
  let total = 0;
  for (let index = 0; index < BATCH; index++)
    total += (await timeJob(operation, index)) - (await timeJob(Number, index));
  return { overriddenDuration: total };
}

/** Immediates that are queued together are the cheapest jobs that Node has, so they hide the least of the work. */
async function batchOfWholeJobs(): Promise<void> {
  for (let index = 0; index < BATCH; index++) setImmediate(step, index);
  await nextJob();
}

function step(index: number): void {
  results[index & 1023] = operation(index);
}

function chosenBatch(): () => unknown {
  if (wholeJobs) return batchOfWholeJobs;
  return onePerJob ? batchOfJobs : batch;
}

/** The median time of an operation over about `time` milliseconds, in nanoseconds. */
async function measure(time: number): Promise<number> {
  const bench = new Bench({ warmup: false, time, iterations: 3, throws: true });
  const [task] = await bench.add('case', chosenBatch()).run();
  return ((task.result?.latency.p50 as number) * 1e6) / BATCH;
}

await measure(onePerJob ? 30 : 400);
process.on('message', async () => process.send?.(await measure(onePerJob ? 1 : 15)));
process.send?.('ready');
