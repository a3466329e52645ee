import { defineHidden } from './define.js';

/**
 * The key of a function that returns an object's private state. Vue and Valtio call methods on a proxy, where a
 * `#private` field throws, and they would proxy the state too if a property held it. They leave a function alone.
 */
export const STATE: unique symbol = /* @__PURE__ */ Symbol('boundkit.state');

export function keepState(owner: object, state: unknown): void {
  defineHidden(owner, STATE, () => state);
}
