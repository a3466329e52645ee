import { BINDING, markOf, setMark, WRAPPER } from '../introspect/marks.js';
import type { Key, Method } from '../support/types.js';
import { withMetadataOf } from './resemble.js';
import { functionKindOf } from './shape.js';

/** Each bound function lives as long as both its object and its function, and keeps neither alive. */
const cache = new WeakMap<Method, WeakMap<object, Method>>();

/** The bindings of `func` so far, by the object that each is bound to. */
export function bindingsOf(func: Method): WeakMap<object, Method> {
  let bindings = markOf(WRAPPER, func)?.bindings ?? cache.get(func);
  if (!bindings) {
    bindings = new WeakMap();
    cache.set(func, bindings);
  }
  return bindings;
}

/** A new function that is `func` bound to `self`. */
export function createBinding(self: object, func: Method, name: Key | undefined): Method {
  const bound: Method = Function.prototype.bind.call(func, self);
  // The native `bind` keeps the prototype, which would make the binding of a trace or a `Callable` an instance of one.
  const prototype = functionKindOf(func) ?? Function.prototype;
  if (Object.getPrototypeOf(bound) !== prototype) Object.setPrototypeOf(bound, prototype);
  setMark(BINDING, { on: bound, self, func, name });
  return withMetadataOf(bound, func);
}

/** `func` bound to `self`: the same function for the same pair. `name` is that under which `self` has it. */
export function bindFunction(self: object, func: Method, name?: Key): Method {
  const bindings = bindingsOf(func);
  let bound = bindings.get(self);
  if (!bound) {
    bound = markOf(WRAPPER, func)?.bindTo(self) ?? createBinding(self, func, name);
    bindings.set(self, bound);
  }
  return bound;
}
