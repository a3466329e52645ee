import { setTimeout as sleep } from 'node:timers/promises';

/** Collects garbage for real, and lets finalizers run. A `WeakRef` target survives until the next macrotask. */
export async function collect(rounds = 3) {
  if (typeof globalThis.gc !== 'function') throw new Error('These tests need gc(). Run Node with --expose-gc.');
  for (let round = 0; round < rounds; round++) {
    await sleep(0);
    globalThis.gc();
  }
  await sleep(0);
}

/** Whether the object that `make` returns is collected once nothing here refers to it. */
export async function isCollected(make) {
  const ref = new WeakRef(make());
  await collect();
  return ref.deref() === undefined;
}

export async function heapAfterCollection() {
  await collect(6);
  return process.memoryUsage().heapUsed;
}
