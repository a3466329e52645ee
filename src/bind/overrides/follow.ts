// A promise or a generator has not ended when a traced method returns it. The caller gets one that follows it instead.

import { defineHidden } from '../../support/define.js';
import { isObject, tagOf } from '../../support/values.js';
import type { Call, Hooks } from './hooks.js';

/** The promise that callers get for each one that a traced method has returned. */
const followers = new WeakMap<Promise<unknown>, Promise<unknown>>();

/**
 * Watching a promise marks it as handled, so the caller gets a derived one, which can still go unhandled. Calls that
 * return one promise share one follower, so that it is handled, or reported, once for them all.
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
  const follower = followers.get(promise) ?? watched;
  if (follower !== watched) watched.catch(() => {});
  followers.set(promise, follower);
  return follower;
}

type Step = IteratorResult<unknown>;
type AnyGenerator = Record<'next' | 'return' | 'throw', (value: unknown) => Step | Promise<Step>>;

export function isGenerator(value: unknown): value is AnyGenerator {
  return isObject(value) && 'next' in value && /^(Async)?Generator$/.test(tagOf(value));
}

/**
 * An object that inherits from `generator`, and reports each step and the end. A generator function that looped over
 * `generator` would miss the end of one that is closed before it has started, since its body would never run.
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

  const follower = Object.create(generator);
  for (const method of ['next', 'return', 'throw'] as const) {
    defineHidden(follower, method, (value: unknown) => {
      let step: Step | Promise<Step>;
      try {
        step = generator[method](value);
      } catch (error) {
        return onError(error);
      }
      return isAsync ? (step as Promise<Step>).then(onStep, onError) : onStep(step as Step);
    });
  }
  return follower;
}
