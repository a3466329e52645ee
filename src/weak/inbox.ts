import type { Handle, Undoable } from '../bind/handle.js';
import { label } from '../support/misuse.js';
import type { Key } from '../support/types.js';
import type { EventManager } from './event-manager.js';
import { type Droppable, dropAfter } from './finalize.js';
import { follow } from './follow.js';
import { Queue } from './queue.js';
import { noticeAbort, type Signal, unwatchSignal, watchSignal } from './signals.js';

export type Step = IteratorResult<unknown[], undefined>;

/** A call of `next` that has not been answered. */
interface Request {
  resolve(step: Step): void;
  reject(error: unknown): void;
}

/** The manager's way to an inbox. It is weak, so that an iterator that nobody holds goes with its buffer. */
class Link implements Droppable {
  /** The inbox, while a loop waits on it. Nothing else may be holding that loop. */
  awaited: Inbox | undefined;
  handle: Handle | undefined;
  readonly #inbox: WeakRef<Inbox>;

  constructor(inbox: Inbox) {
    this.#inbox = new WeakRef(inbox);
  }

  readonly deliver = (...args: unknown[]): void => {
    const inbox = this.#inbox.deref();
    if (inbox) inbox.receive(args);
    else this.handle?.drop();
  };

  /** Says that no more events will come: the subscription was dropped, or the signal has aborted. */
  readonly drop = (): void => this.#inbox.deref()?.close();
}

/** The state of one `eventsOf`: the events that wait for the loop, or the requests that wait for an event. */
export class Inbox implements Undoable {
  readonly #link = new Link(this);
  readonly #requests = new Queue<Request>();
  readonly #event: Key;
  readonly #signal: Signal | undefined;
  readonly #limit: number;
  #buffer = new Queue<unknown[]>();
  #open = true;
  /** What to throw once the buffer is empty. It is boxed, because a signal's reason may be any value. */
  #failure: { readonly error: unknown } | undefined;

  constructor(events: EventManager, event: Key, signal: Signal | undefined, limit: number) {
    this.#event = event;
    this.#signal = signal;
    this.#limit = limit;
    const link = this.#link;
    link.handle = follow(events, event, link.deliver, signal, link.drop);
    // A subclass's `onStrong` may pass the limit before it returns the handle.
    if (!this.#open) link.handle.drop();
    // The registry gets the handle and not the link, through which it would keep a waiting loop for ever.
    else dropAfter(this, link.handle);
  }

  get active(): boolean {
    return this.#open && !!this.#link.handle?.active;
  }

  receive(args: unknown[]): void {
    this.#closeIfAborted();
    if (!this.#open) return;
    if (this.#requests.size || this.#buffer.size < this.#limit) {
      this.#buffer.push(args);
      this.#answer();
    } else {
      const problem = `more than ${this.#limit} ${label(this.#event)} events were waiting`;
      this.#failure = { error: new RangeError(`eventsOf: ${problem}. Read them sooner, or raise the limit.`) };
      this.close();
    }
  }

  next(): Promise<Step> {
    return new Promise((resolve, reject) => {
      this.#closeIfAborted();
      this.#requests.push({ resolve, reject });
      this.#answer();
    });
  }

  /** Takes no more events. Those in the buffer can still be read. */
  close(): void {
    if (!this.#open) return;
    this.#open = false;
    if (this.#signal?.aborted) this.#failure ??= { error: this.#signal.reason };
    this.#link.handle?.drop();
    this.#answer();
    noticeAbort(this.#signal);
  }

  /** Ends it at once: the buffer is thrown away, and so is any error that was to follow it. */
  drop(): void {
    this.#open = false;
    this.#buffer = new Queue();
    this.#failure = undefined;
    this.#link.handle?.drop();
    this.#answer();
  }

  /** The signal may have aborted from the start, or another listener may have stopped its event. */
  #closeIfAborted(): void {
    if (this.#signal?.aborted) this.close();
  }

  /** Answers the requests in order, for as long as there is an answer. */
  #answer(): void {
    while (this.#buffer.size || !this.#open) {
      const request = this.#requests.shift();
      if (!request) break;
      const value = this.#buffer.shift();
      if (value) request.resolve({ done: false, value });
      else this.#finish(request);
    }
    this.#hold(this.#requests.size > 0);
  }

  /** As with a generator, an error is thrown once, and the iterator is then done. */
  #finish(request: Request): void {
    if (this.#failure) request.reject(this.#failure.error);
    else request.resolve({ done: true, value: undefined });
    this.#failure = undefined;
  }

  /** A loop that waits is held by whatever can wake it: the manager, and the signal, which may outlive the manager. */
  #hold(waiting: boolean): void {
    this.#link.awaited = waiting ? this : undefined;
    if (!this.#signal) return;
    if (waiting) watchSignal(this.#signal, this.#link);
    else unwatchSignal(this.#signal, this.#link);
  }
}
