import { chainOf, peek } from '../introspect/lookup.js';
import { BINDING, markOf, setMark, WRAPPER } from '../introspect/marks.js';
import { label, misuse } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { bindFunction } from './bind-function.js';
import { getPrototypeOf } from './built-ins.js';
import { FOR_BINDING, forwarder } from './forwarder.js';
import { hasParent } from './metadata.js';
import { withMetadataOf } from './resemble.js';
import { functionKindOf } from './shape.js';

const inheritedMethod = (name: Key, self: unknown): Method => getPrototypeOf(self)[name];

/** A function that calls the method `name` of its receiver's prototype. It is async or a generator if `method` is. */
function forwarderTo(name: Key, method: Method, length: number): Method {
  return forwarder(FOR_BINDING, inheritedMethod, name, {
    name: 'method',
    length,
    functionKind: functionKindOf(method),
  });
}

/** The length of `method`, which `self` inherits in place of `declared`. */
function lengthOf(method: Method, self: object, name: Key, declared: Method): number {
  // If no class has `declared`, `method` is an outer decorator's wrapper. Its `(...args)` would give the length 0.
  const isOverride = chainOf(self).some((link) => peek(link, name) === declared);
  return isOverride ? method.length : method.length || declared.length;
}

function define(self: object, name: Key, descriptor: PropertyDescriptor): void {
  try {
    Object.defineProperty(self, name, descriptor);
  } catch (error) {
    if (Object.isExtensible(self)) throw error;
    throw misuse(`@bound on ${label(name)}`, 'the instance is frozen or sealed. Use @lazyBound, which adds nothing.');
  }
}

/** Binds the function that `self` holds itself, and keeps the flags of its property. */
export function bindOwn(self: object, name: Key): void {
  const own = Object.getOwnPropertyDescriptor(self, name)?.value;
  if (isFunction(own) && !markOf(BINDING, own)) define(self, name, { value: bindFunction(self, own) });
}

/**
 * Returns an initializer that makes the method `name`, which a prototype has `declared`, a bound property of its
 * receiver.
 *
 * An inherited method is looked up at each call rather than captured. So a spy or an override on the prototype
 * reaches the instances that already exist, and leaves them when it is undone.
 */
export function binderOf(name: Key, declared: Method): (this: object) => void {
  const usual = markOf(WRAPPER, declared) ? undefined : forwarderTo(name, declared, declared.length);
  const inherits = hasParent(declared);
  /** The forwarders for subclasses' overrides, which may have another length, or be async where `declared` is not. */
  let forwarders: WeakMap<Method, Method> | undefined;

  function bindBy(forward: Method, method: Method, self: object): Method {
    const bound = withMetadataOf(forward.bind(self), method, method === declared ? inherits : undefined);
    setMark(BINDING, { on: bound, self, name, inherited: true });
    return bound;
  }

  function bindInherited(self: object): Method {
    const found = Object.getPrototypeOf(self)[name];
    forwarders ??= new WeakMap();
    const method = isFunction(found) ? found : declared;
    let forward = forwarders.get(method);
    if (!forward) {
      // A `@wrap` method makes its own binding. A forwarder would hide that binding's members, such as `cancel`.
      if (markOf(WRAPPER, method)) return bindFunction(self, method);
      forward = forwarderTo(name, method, lengthOf(method, self, name, declared));
      forwarders.set(method, forward);
    }
    return bindBy(forward, method, self);
  }

  return function () {
    const isUsual = usual && (this as Record<Key, unknown>)[name] === declared;
    if (!isUsual && Object.hasOwn(this, name)) return bindOwn(this, name);
    const value = isUsual ? bindBy(usual, declared, this) : bindInherited(this);
    define(this, name, { value, writable: true, configurable: true });
  };
}
