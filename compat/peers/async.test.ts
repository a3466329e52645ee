import async from 'async';
import { around, bind, bindAll, bound, lazyBound, traceAll, VerboseMethod, WeakBoundMethod } from 'boundkit';
import { expect, test } from 'vitest';

class Job {
  factor = 2;
  async work(item) {
    return item * this.factor;
  }
  @bound async eager(item) {
    return this.work(item);
  }
  @lazyBound async lazy(item) {
    return this.work(item);
  }
}
const silent = { before() {} };

// `async` waits for a callback from any function that is not async.
test.each([
  ['@bound', (job) => job.eager],
  ['@lazyBound', (job) => job.lazy],
  ['bind', (job) => bind(job, 'work')],
  ['bindAll', (job) => bindAll(job).work],
  ['a trace', (job) => new VerboseMethod(job, 'work', silent)],
  ['traceAll', (job) => traceAll(job, silent) && job.lazy],
  ['around', (job) => around(job, 'eager', (next) => next) && job.eager],
  ['a weak method', (job) => new WeakBoundMethod(job, 'work')],
])('mapLimit settles with an async method under %s', async (_, methodOf) => {
  const job = new Job();
  expect(await async.mapLimit([1, 2, 3], 2, methodOf(job))).toEqual([2, 4, 6]);
});
