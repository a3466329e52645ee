import { BINDING, CLASS_METHOD, markOf, setMark } from '../introspect/marks.js';
import { defineHidden } from '../support/define.js';
import type { Key, Method } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { bindFunction } from './bind.js';

/** A static property that gives `func` bound to the class it is read from, which only a getter can know. */
export function classMethod(holder: object, name: Key, func: Method): PropertyDescriptor {
  function get(this: object): Method {
    // Spy libraries call a getter with no class as its receiver.
    const cls = isFunction(this) ? this : holder;
    return markOf(BINDING, func)?.self === cls ? func : bindFunction(cls, func);
  }
  setMark(CLASS_METHOD, { on: get, func });
  return {
    get,
    set(value) {
      defineHidden(this, name, value);
    },
    enumerable: false,
    configurable: true,
  };
}
