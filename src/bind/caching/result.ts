import type { Watcher } from './watch.js';

/** One call of a getter or a method, and what it gave. */
export interface Result {
  isRunning: boolean;
  /** The call has returned `value`. One that threw is neither running nor kept. */
  isKept: boolean;
  value: unknown;
  /** What an async method was given when it called itself, before it had returned a promise of its own. */
  early: Deferred | undefined;
  /** Present where the value is a promise. Nothing else keeps it alive. */
  watcher: Watcher | undefined;
}

export interface Deferred {
  readonly promise: Promise<unknown>;
  readonly resolve: (value: unknown) => void;
}
