import type { Layer } from '../../introspect/marks.js';
import type { Method } from '../../support/types.js';
import { isPlainPromise } from '../../support/values.js';
import { followGenerator, followPromise, isGenerator } from './follow.js';
import type { Hooks } from './hooks.js';

/** A function that calls `next`, with the hooks around it for as long as `layer` is active. */
export function observe(layer: Layer, next: Method, hooksOf: () => Hooks): Method {
  const { target, name } = layer;
  let hooks: Hooks | undefined;
  return function (...args) {
    const self = (this ?? target) as object;
    if (!layer.active) return next.apply(self, args);
    // A subclass's fields do not exist until after the trace's constructor, so the choice waits for the first call.
    hooks ??= hooksOf();
    hooks.before?.({ self, name, args });
    let result: unknown;
    try {
      // biome-ignore lint/complexity/noArguments: the hooks get `args`, and must not be able to change the call.
      result = next.apply(self, arguments as never);
    } catch (error) {
      hooks.error?.({ self, name, args, error });
      throw error;
    }
    if (isPlainPromise(result) && (hooks.after || hooks.error))
      return followPromise(result, hooks, { self, name, args });
    if (hooks.step && isGenerator(result)) return followGenerator(result, hooks, { self, name, args });
    hooks.after?.({ self, name, args, result });
    return result;
  };
}

/** `observe` for a constructor. It is apart because a look at `new.target` would double the cost of every traced call. */
export function observeConstructor(layer: Layer, next: Method, hooksOf: () => Hooks): Method {
  const call = observe(layer, next, hooksOf);
  return function (...args) {
    const newTarget = new.target;
    if (!newTarget) return call.apply(this, args);
    const construct: Method = (...given) => Reflect.construct(next, given, newTarget);
    return observe(layer, construct, hooksOf).apply(layer.target, args);
  };
}
