import { BINDING, type Binding, markOf, setMark, WRAPPER } from '../introspect/marks.js';
import { expectFunction, expectThat } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { isObject } from '../support/values.js';
import { bindFunction } from './bind-function.js';
import { resemble } from './resemble.js';
import { memberWithMetadata } from './wrapper-metadata.js';

/** The functions that a wrapper has returned for more than one object. They are bound to none. */
const shared = new WeakSet<Method>();

/** Marks what a wrapper has returned as `func` bound to `self`. Returns false if it is, or was, another binding. */
function markMember(member: Method, self: object, func: Method, name: Key): boolean {
  const known = markOf(BINDING, member);
  if (known?.func === func && known.self !== self) {
    shared.add(member);
    Reflect.deleteProperty(member, BINDING);
  }
  if (known || shared.has(member)) return false;
  // A wrapper may return a function that outlives the object, as `() => noop` does.
  const owner = typeof WeakRef === 'function' ? new WeakRef(self) : { deref: () => self };
  Reflect.defineProperty(member, BINDING, { value: bindingTo(owner, member, func, name), configurable: true });
  return true;
}

function bindingTo(owner: { deref(): object | undefined }, on: Method, func: Method, name: Key): Binding {
  return {
    on,
    func,
    name,
    get self() {
      return owner.deref();
    },
  };
}

/**
 * A method whose binding to each object is what `wrapper` makes of `method` bound to it. A plain call goes through its
 * receiver's binding, so `super`, spies and overrides all reach the same state.
 */
export function wrappedMethod(place: string, name: Key, method: Method, wrapper: Method): Method {
  function run(this: unknown, ...args: unknown[]): unknown {
    expectThat(isObject(this), place, 'the receiver', 'an object', this);
    return bindFunction(this, wrapped).apply(this, args);
  }

  function bindTo(self: object): Method {
    const bound = bindFunction(self, method, name);
    const result = wrapper(bound);
    expectFunction(place, "the wrapper's result", result);
    const member = memberWithMetadata(result, wrapped, markMember(result, self, wrapped, name) || result === bound);
    if (member !== result) markMember(member, self, wrapped, name);
    return member;
  }

  const wrapped = resemble({ run }, method);
  setMark(WRAPPER, { on: wrapped, func: method, bindings: new WeakMap(), bindTo });
  return wrapped;
}
