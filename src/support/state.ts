import { defineHidden } from './define.js';

/**
 * The key of a function that returns an object's private state. Vue and Valtio call methods on a proxy, where a
 * `#private` field throws, and they would proxy the state too if a property held it. They leave a function alone.
 */
export const STATE: unique symbol = /* @__PURE__ */ Symbol('boundkit.state');

function itself<T>(this: T): T {
  return this;
}

/** What goes under `STATE`. A binding is smaller than a closure, and much quicker on its first call. */
export function holderOf<T>(state: T): () => T {
  return (itself<T>).bind(state);
}

export function keepState(owner: object, state: object): void {
  defineHidden(owner, STATE, holderOf(state));
}
