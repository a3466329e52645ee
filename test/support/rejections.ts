import { setTimeout as sleep } from 'node:timers/promises';

/** The reasons of the rejections that nobody handled while `action` ran. Vitest does not hear of them. */
export async function unhandledIn(action) {
  const listeners = process.listeners('unhandledRejection');
  const reasons = [];
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => reasons.push(reason));
  try {
    await action();
    await sleep(0);
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
  return reasons;
}
