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
    // A subclass's fields do not exist until after the trace's constructor, so the hooks are chosen at the first call.
    if (!hooks) {
      // Choosing calls built-ins, and the traced method may be a spy on one of them.
      hooks = {};
      hooks = hooksOf();
    }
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

/** `observe` for a constructor. It is separate because reading `new.target` doubles the cost of a traced call. */
export function observeConstructor(layer: Layer, next: Method, hooksOf: () => Hooks): Method {
  const call = observe(layer, next, hooksOf);
  return function (...args) {
    const newTarget = new.target;
    if (!newTarget) return call.apply(this, args);
    const construct: Method = (...given) => Reflect.construct(next, given, newTarget);
    return observe(layer, construct, hooksOf).apply(layer.target, args);
  };
}

/**
 * `observer` for a built-in. A trace calls built-ins itself, as its hooks may, so tracing those calls would never end.
 * They go straight to `next`. A call that the built-in's own callback makes is traced like any other.
 */
export function observeBuiltIn(observer: typeof observe, layer: Layer, next: Method, hooksOf: () => Hooks): Method {
  let isInTrace = false;

  function enter(fn: Method, isTrace: boolean, self: unknown, args: unknown[], newTarget: Method | undefined): unknown {
    const was = isInTrace;
    isInTrace = isTrace;
    try {
      return newTarget ? Reflect.construct(fn, args, newTarget) : fn.apply(self, args);
    } finally {
      isInTrace = was;
    }
  }

  function leave(this: unknown, ...args: unknown[]): unknown {
    return enter(next, false, this, args, new.target as Method | undefined);
  }
  const observed = observer(layer, leave, hooksOf);
  return function (...args) {
    return enter(isInTrace ? next : observed, true, this, args, new.target as Method | undefined);
  };
}
