import { placeOf } from './guard.js';
import { misuse } from './misuse.js';

/** Defines `Symbol.metadata` if it is missing, unless the host has frozen `Symbol`, and returns the key to read. */
export function ensureMetadataSymbol(): symbol {
  // Where there is none, the compilers that make metadata regardless use this one.
  const key = Symbol.metadata ?? Symbol.for('Symbol.metadata');
  if (!Symbol.metadata) Reflect.set(Symbol, 'metadata', key);
  return key;
}

/**
 * tsc's output makes `context.metadata` only if the symbol exists when a class starts to be defined, which is before any
 * decorator is called. So this runs on import. It is marked pure so that a bundle keeps it, the package's one global
 * effect, exactly when it keeps code that reads or writes metadata.
 */
const METADATA = /* @__PURE__ */ ensureMetadataSymbol();

type Store = Record<symbol, unknown[]>;

/**
 * Adds `entry` to a list that belongs to the class being defined. Compilers disagree on whether metadata inherits, so
 * only own lists are ever read, and parents are found by walking constructors.
 */
export function storeOnClass(decorator: string, context: DecoratorContext, list: symbol, entry: unknown): void {
  const store = context.metadata as Store | undefined;
  if (!store) {
    // Reading `METADATA` here keeps it in a bundle that has a decorator and nothing that reads its lists.
    const fix =
      Symbol.metadata === METADATA
        ? 'Use TypeScript 5.2 or later.'
        : 'Symbol is frozen, so Symbol.metadata cannot be defined. Define it before freezing, or use attributes({…}).';
    throw misuse(placeOf(decorator, context), `decorator metadata is missing. ${fix}`);
  }
  if (!Object.hasOwn(store, list)) Object.defineProperty(store, list, { value: [] });
  store[list]?.push(entry);
}

/** What decorators have put in `list` of one class's `metadata`. A class gets that object last of all. */
export function storedIn<T>(metadata: object | undefined, list: symbol): T[] {
  return metadata && Object.hasOwn(metadata, list) ? ((metadata as Store)[list] as T[]) : [];
}

/** The metadata of `cls` itself. */
export function metadataOf(cls: object | undefined): object | undefined {
  return cls && Object.getOwnPropertyDescriptor(cls, METADATA)?.value;
}

/** What the decorators in the body of `cls` itself have put in `list`. */
export function storedOnClass<T>(cls: object, list: symbol): T[] {
  return storedIn(metadataOf(cls), list);
}
