import { BINDING, markOf, setMark } from '../introspect/marks.js';
import type { Key, Method } from '../introspect/types.js';
import { isFunction } from '../introspect/values.js';
import { bindFunction } from './bind.js';
import { defineHidden } from './define.js';

/**
 * Returns a function that makes an object's method `name` a bound property of that object. `model` lends its name
 * and length.
 *
 * An inherited method is looked up at each call rather than captured. So a spy or an override on the prototype
 * reaches the instances that already exist, and leaves them when it is undone.
 */
export function binderOf(name: Key, model: Method): (self: object) => void {
  function inherited(this: object, ...args: unknown[]): unknown {
    return Object.getPrototypeOf(this)[name].apply(this, args);
  }
  Object.defineProperties(inherited, { name: { value: model.name }, length: { value: model.length } });

  return (self) => {
    if (Object.hasOwn(self, name)) {
      const own = Object.getOwnPropertyDescriptor(self, name)?.value;
      if (isFunction(own) && !markOf(BINDING, own))
        Object.defineProperty(self, name, { value: bindFunction(self, own) });
    } else {
      const bound = inherited.bind(self);
      setMark(BINDING, { on: bound, self, name, inherited: true });
      defineHidden(self, name, bound);
    }
  };
}
