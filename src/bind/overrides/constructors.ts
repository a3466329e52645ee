// The two ends of an override of a constructor: the function that is installed, and `next`.

import type { Layer } from '../../introspect/marks.js';
import type { Key, Method } from '../../support/types.js';
import { isClass } from '../../support/values.js';
import { copyStatics } from '../copy-members.js';
import type { Runner } from '../resemble.js';
import { kindOf, withLength } from '../shape.js';
import { below } from './next.js';

/** Whether `fn` may be meant for `new`. Nothing tells an old-style constructor from any other `function`. */
export function isConstructor(fn: Method): boolean {
  return Object.hasOwn(fn, 'prototype') && !kindOf(fn);
}

function prototypeOf(cls: object): PropertyDescriptor {
  return Object.getOwnPropertyDescriptor(cls, 'prototype') as PropertyDescriptor;
}

/** `nextOf` for a constructor. */
export function nextConstructor(layer: Layer, original: Method): Method {
  const needsNew = !prototypeOf(original).writable;

  function next(this: unknown, ...args: unknown[]): unknown {
    const cls = below(layer);
    // A wrapper written for any function passes a construction on as `next.apply(this, args)`.
    const wanted: unknown = new.target ?? (needsNew && this instanceof next && (this as object).constructor);
    if (!wanted) return cls.apply(this, args);
    // The class may compare `new.target` with itself, or read a `#private` static from it.
    return Reflect.construct(cls, args, wanted === next || wanted === layer.on ? cls : (wanted as Method));
  }

  copyStatics(next, original);
  return Object.defineProperty(withLength(next, original.length), 'prototype', prototypeOf(original));
}

/** `resemble` for a constructor. Where `runner.run` is a class, the instances are its own. */
export function resembleConstructor(runner: Runner, original: Method, reserved?: readonly Key[]): Method {
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    const { run } = runner;
    // An arrow or a method cannot be constructed, but the object that it returns is what `new` gives.
    if (!new.target || !isConstructor(run)) return run.apply(this, args);
    return Reflect.construct(run, args, new.target === wrapper && isClass(run) ? run : new.target);
  }

  copyStatics(wrapper, original, reserved);
  return Object.defineProperties(withLength(wrapper, original.length), {
    name: { value: original.name },
    prototype: prototypeOf(isClass(runner.run) ? runner.run : original),
  });
}
