import { setTimeout as nextTask } from 'node:timers/promises';

/** The bytes that this thread's heap still holds once its garbage is gone. */
export async function retainedHeap(): Promise<number> {
  const { gc } = globalThis;
  if (!gc) throw new Error('Measuring the heap needs gc(). Run Node with --expose-gc.');
  // A WeakRef holds its target until the current task ends, and what a finalizer releases needs another collection.
  for (let pass = 0; pass < 3; pass++) {
    await nextTask();
    gc();
  }
  return process.memoryUsage().heapUsed;
}
