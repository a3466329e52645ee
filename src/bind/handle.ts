import { defineHidden } from '../support/define.js';
import { keepState, STATE } from '../support/state.js';

/** `Symbol.dispose` where the consumer's `lib` declares it. Elsewhere it is no key, and handles still compile. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer K extends symbol } ? K : never;

/**
 * The way to undo an override or a subscription. It works with `using`.
 *
 * @example
 * const handle = override(socket, 'send', () => {});
 * handle.drop();
 */
export interface Handle extends Record<DisposeKey, () => void> {
  /** Undoes what made this handle. A second call does nothing. */
  drop(): void;
  /** Whether it is still in force. */
  readonly active: boolean;
}

/** What a handle undoes. */
export type Undoable = Pick<Handle, 'drop' | 'active'>;

function dispose(this: Undoable): void {
  this.drop();
}

/** Makes `using` call `drop`. It runs for each new handle, because a polyfill may define the symbol at any time. */
export function makeDisposable(prototype: object): void {
  // Compilers that lower `using` fall back to this registered symbol in a host without the real one.
  const key = Symbol.dispose ?? Symbol.for('Symbol.dispose');
  if (!(key in prototype)) defineHidden(prototype, key, dispose);
}

class PlainHandle implements Undoable {
  declare readonly [STATE]: () => Undoable;

  get active(): boolean {
    return this[STATE]().active;
  }

  drop(): void {
    this[STATE]().drop();
  }
}

/** A handle that shows nothing else of `undoable`, and works through a reactive proxy. */
export function handleOf(undoable: Undoable): Handle {
  makeDisposable(PlainHandle.prototype);
  const handle = new PlainHandle();
  keepState(handle, undoable);
  return handle as Undoable as Handle;
}
