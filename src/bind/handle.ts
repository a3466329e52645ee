/** `Symbol.dispose` where the consumer's `lib` declares it. Elsewhere it is no key at all, and handles still compile. */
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

/** A base class that makes `using` call `drop`. */
export type DisposableBase = new (...args: unknown[]) => Record<DisposeKey, () => void>;

/**
 * Gives `Base` a `Symbol.dispose` that calls `drop`. It is a function because a computed key at the top of a module
 * would keep the class in every bundle.
 */
export function disposable(Base: new (...args: never) => object): DisposableBase {
  return class extends (Base as new () => Pick<Handle, 'drop'>) {
    // Compilers that lower `using` fall back to this registered symbol in a host without the real one.
    [Symbol.dispose ?? Symbol.for('Symbol.dispose')](): void {
      this.drop();
    }
  } as never;
}
