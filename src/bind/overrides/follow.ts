// Stand-ins for the results that have not ended when a traced method returns: promises and generators.

import { defineHidden } from '../../support/define.js';
import { isObject, tagOf } from '../../support/values.js';
import type { Call, Hooks } from './hooks.js';

/** The promise that stands in for each one that a traced method has returned. */
const standIns = new WeakMap<Promise<unknown>, Promise<unknown>>();

/**
 * Watching a promise marks it as handled, so the caller gets a derived one, which can still go unhandled. Calls that
 * return one promise share one stand-in, so that it is handled, or reported, once for them all.
 */
export function followPromise(promise: Promise<unknown>, hooks: Hooks, call: Call): Promise<unknown> {
  const watched = promise.then(
    (result) => {
      hooks.after?.({ ...call, result });
      return result;
    },
    (error) => {
      hooks.error?.({ ...call, error });
      throw error;
    },
  );
  const standIn = standIns.get(promise) ?? watched;
  if (standIn !== watched) watched.catch(() => {});
  standIns.set(promise, standIn);
  return standIn;
}

type Step = IteratorResult<unknown>;
type AnyGenerator = Record<'next' | 'return' | 'throw', (value: unknown) => Step | Promise<Step>>;

export function isGenerator(value: unknown): value is AnyGenerator {
  return isObject(value) && 'next' in value && /^(Async)?Generator$/.test(tagOf(value));
}

/**
 * An heir of `generator` that reports each step, and its end once. A generator function that looped over it would not
 * do: one that is closed before it has started runs none of its body.
 */
export function followGenerator(generator: AnyGenerator, hooks: Hooks, call: Call): object {
  const isAsync = Symbol.asyncIterator in generator;
  let ended = false;

  function onStep(step: Step): Step {
    if (ended) return step;
    ended = !!step.done;
    if (step.done) hooks.after?.({ ...call, result: step.value });
    else hooks.step?.({ ...call, value: step.value });
    return step;
  }

  function onError(error: unknown): never {
    const isEnd = !ended;
    ended = true;
    if (isEnd) hooks.error?.({ ...call, error });
    throw error;
  }

  const standIn = Object.create(generator);
  for (const method of ['next', 'return', 'throw'] as const) {
    defineHidden(standIn, method, (value: unknown) => {
      let step: Step | Promise<Step>;
      try {
        step = generator[method](value);
      } catch (error) {
        return onError(error);
      }
      return isAsync ? (step as Promise<Step>).then(onStep, onError) : onStep(step as Step);
    });
  }
  return standIn;
}
