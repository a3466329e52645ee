import { setTimeout as sleep } from 'node:timers/promises';
import { DeadReferenceError, WeakBoundMethod } from 'boundkit';
import type { Lease } from '../model/lease.js';
import { print, show } from '../print.js';

type WeakCheck = WeakBoundMethod<Lease['isValidAt']>;

/** A function of its own, so that no variable of the caller holds the lease. */
function watchLast(leases: readonly Lease[]): { weak: WeakCheck; address: string; time: Date } | undefined {
  const lease = leases.at(-1);
  return lease && { weak: new WeakBoundMethod(lease, 'isValidAt'), address: lease.address, time: lease.starts };
}

async function collectGarbage(): Promise<void> {
  // What a WeakRef has handed out stays alive until the current job ends.
  await sleep(0);
  globalThis.gc?.();
}

function showState(weak: WeakCheck, time: Date): void {
  show('weak.alive()', weak.alive());
  try {
    show('weak(time)', weak(time));
  } catch (error) {
    if (!(error instanceof DeadReferenceError)) throw error;
    show('weak(time)', `throws ${error.name}`);
  }
}

/** Removes the last lease from `leases`, which must be all that holds it. */
export async function releaseOneLease(leases: Lease[]): Promise<void> {
  const watched = watchLast(leases);
  if (!watched) return;
  const { weak, address, time } = watched;
  print();
  if (!globalThis.gc) return print('To see a WeakBoundMethod die, run Node with --expose-gc.');

  await collectGarbage();
  print(`WeakBoundMethod on ${address}, after a garbage collection`);
  showState(weak, time);

  leases.pop();
  await collectGarbage();
  print('After leases.pop() and another collection');
  showState(weak, time);
}
