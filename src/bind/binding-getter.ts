import { classOf, hasStatics } from '../introspect/lineage.js';
import { BINDING, CLASS_METHOD, LAZY_METHOD, markOf, setMark } from '../introspect/marks.js';
import { defineHidden } from '../support/define.js';
import type { Key, Method } from '../support/types.js';
import { isFunction, isObject } from '../support/values.js';
import { bindFunction, bindingsOf } from './bind-function.js';

/** Whether `target` is the prototype of a class, from which a method is read as a plain function. */
export function isPrototype(target: object): boolean {
  return !hasStatics(target) && !!classOf(target);
}

/**
 * A property of `holder` that gives `func` bound to the object it is read from, which only a getter can know.
 * Static `@bound`, `@lazyBound` and `@wrap` all use one.
 */
export function bindingGetter(holder: object, name: Key, func: Method): PropertyDescriptor {
  const isStatic = hasStatics(holder);
  const isReceiver = isStatic ? isFunction : isObject;
  const bindings = bindingsOf(func);
  const property = { get, set, enumerable: false, configurable: true };

  function get(this: object): Method {
    const known = bindings.get(this);
    if (known) return known;
    // Spy libraries call a getter with no proper receiver.
    const self = isReceiver(this) ? this : holder;
    return isPrototype(self) || markOf(BINDING, func)?.self === self ? func : bindFunction(self, func, name);
  }

  function set(this: object, value: unknown): void {
    if (isStatic) setStatic(this, value);
    else if (isPrototype(this) && isFunction(value))
      Object.defineProperty(this, name, bindingGetter(this, name, value));
    else defineHidden(this, name, value);
  }

  /** Assigns a stub over a static. The stub is held in an accessor too, to notice when the method is assigned back. */
  function setStatic(cls: object, value: unknown): void {
    if (value !== get.call(cls)) {
      const getStub = (): unknown => value;
      setMark(CLASS_METHOD, { on: getStub, func: value as Method, assigned: true });
      Object.defineProperty(cls, name, { ...property, get: getStub });
    } else if (cls === holder) Object.defineProperty(cls, name, property);
    else Reflect.deleteProperty(cls, name);
  }

  setMark(isStatic ? CLASS_METHOD : LAZY_METHOD, { on: get, func });
  return property;
}
