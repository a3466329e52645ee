// Times one contender of one case, and prints its median in nanoseconds. run.ts starts a process for each.

import { setImmediate as nextJob } from 'node:timers/promises';
import { Bench } from 'tinybench';
import { type CaseName, cases } from './cases/index.js';
import type { Operation } from './support/case.js';

const BATCH = 4096;

const { contenders, onePerJob } = cases[process.argv[2] as CaseName];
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

const bench = new Bench({ warmupTime: 300, warmupIterations: 4, time: 300, iterations: 8, throws: true });
const [task] = await bench.add('case', onePerJob ? batchOfJobs : batch).run();
console.log(((task.result?.latency.p50 as number) * 1e6) / BATCH);
