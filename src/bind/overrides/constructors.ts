// The two ends of an override of a constructor: the function that is installed, and `next`.

import { chainOf } from '../../introspect/lookup.js';
import { defineField } from '../../support/define.js';
import type { Key, Method } from '../../support/types.js';
import { isClass, isFunction } from '../../support/values.js';
import { copyMembers } from '../copy-members.js';
import type { Runner } from '../resemble.js';
import { functionKindOf, withLength } from '../shape.js';
import { below, type PlacedLayer } from './next.js';

/** Whether `fn` may be meant for `new`. Nothing tells an old-style constructor from any other `function`. */
export function isConstructor(fn: Method): boolean {
  return !!fn.prototype && Object.hasOwn(fn, 'prototype') && !functionKindOf(fn);
}

/** The `prototype` property of `cls`, as far as another function can take it on. Only a class's is read-only. */
function prototypeOf(cls: Method): PropertyDescriptor {
  return { value: cls.prototype, writable: !!Object.getOwnPropertyDescriptor(cls, 'prototype')?.writable };
}

/** A static field that is read from `cls` and written to it, since its constructor may change it. */
function sharedField(cls: object, key: Key): PropertyDescriptor {
  return {
    get: () => Reflect.get(cls, key),
    set(this: object, value: unknown) {
      // A subclass that assigns to it gets a field of its own.
      if (Object.hasOwn(this, key)) Reflect.set(cls, key, value);
      else defineField(this, key, value);
    },
  };
}

/** `copyMembers` for a constructor, which also has the statics of its parents. */
function copyStatics(wrapper: Method, original: Method, reserved: readonly Key[] = []): void {
  const taken = [...reserved];
  for (const cls of chainOf<object>(original).filter((link) => Object.hasOwn(link, 'prototype'))) {
    copyMembers(wrapper, cls, taken);
    taken.push(...Reflect.ownKeys(cls));
  }
  if (!isClass(original)) return;
  for (const [key, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(wrapper))) {
    if (writable && key !== 'prototype' && !isFunction(value))
      Reflect.defineProperty(wrapper, key, sharedField(original, key));
  }
}

/** `nextOf` for a constructor. */
export function nextConstructor(layer: PlacedLayer, original: Method): Method {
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
