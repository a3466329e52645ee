// The two ends of an override of a constructor: the function that is installed, and `next`.

import type { Method } from '../../support/types.js';
import { isClass } from '../../support/values.js';
import { type Runner, takeAfter } from '../resemble.js';
import { functionKindOf } from '../shape.js';
import { below, type PlacedLayer } from './next.js';

/** Whether `fn` may be meant for `new`. Nothing tells an old-style constructor from any other `function`. */
export function isConstructor(fn: Method): boolean {
  return !!fn.prototype && Object.hasOwn(fn, 'prototype') && !functionKindOf(fn);
}

/** Whether `cls` refuses a call without `new`. Only a class or a built-in has a read-only `prototype`. */
function needsNew(cls: Method): boolean {
  return !Object.getOwnPropertyDescriptor(cls, 'prototype')?.writable;
}

/** Gives `fn` the name and length of `original`, and the instances of `cls`. */
function shapeConstructor(fn: Method, original: Method, cls: Method): Method {
  return Object.defineProperties(fn, {
    length: { value: original.length },
    name: { value: original.name },
    prototype: { value: cls.prototype, writable: !needsNew(cls) },
  });
}

/** `nextOf` for a constructor. It has the statics too, for a subclass to inherit. */
export function nextConstructor(layer: PlacedLayer, original: Method): Method {
  const isOnlyForNew = needsNew(original);

  function next(this: unknown, ...args: unknown[]): unknown {
    const cls = below(layer);
    // A wrapper written for any function passes a construction on as `next.apply(this, args)`.
    const wanted: unknown = new.target ?? (isOnlyForNew && this instanceof next && this.constructor);
    if (!wanted) return cls.apply(this, args);
    // The class may compare `new.target` with itself, or read a `#private` static from it.
    return Reflect.construct(cls, args, wanted === next || wanted === layer.on ? cls : (wanted as Method));
  }

  takeAfter(shapeConstructor(next, original, original), original);
  return next;
}

/** A constructor shaped like `original` that calls `runner.run`. Where that is a class, the instances are its own. */
export function constructorLike(original: Method, runner: Runner): Method {
  function standIn(this: unknown, ...args: unknown[]): unknown {
    const { run } = runner;
    // An arrow or a method cannot be constructed, but the object that it returns is what `new` gives.
    if (!new.target || !isConstructor(run)) return run.apply(this, args);
    return Reflect.construct(run, args, new.target === standIn && isClass(run) ? run : new.target);
  }

  return shapeConstructor(standIn, original, isClass(runner.run) ? runner.run : original);
}
