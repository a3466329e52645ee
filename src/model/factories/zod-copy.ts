// zod drops the promise of an async step wherever it leaves early: at a throw, or at a choice that fits. Nothing outside
// the schema can reach that promise, and the user's schema must not change. So we run a copy, whose steps are watched.

import type { Method } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import { markHandled } from '../core/promises.js';
import { type Definition, definitionOf, hasSteps, isZod, shapeOf, typeOf, type Zod } from './zod-parts.js';

/** The names under which a definition, or an effect of zod 3, keeps a function of the user's. */
const STEP = /^(transform|refinement|fn|tx|catchValue|defaultValue)$/;

/** A schema like `original`, with its metadata, whose definition has `changes`. */
export function remake(original: Zod, changes: Definition): Zod {
  const definition = definitionOf(original);
  // Such a check would give the `id` of the original to the copy.
  const checks = (changes.checks ?? definition.checks)?.filter((check) => definitionOf(check).check !== 'meta');
  // A default of zod 4 is a getter, and must stay one.
  const properties = [definition, { ...changes, checks }].map(Object.getOwnPropertyDescriptors);
  const changed = Object.defineProperties({}, Object.assign({}, ...properties));
  const made: Zod = Reflect.construct(original._zod?.constr ?? original.constructor, [changed]);
  if (made._zod) made._zod.parent = original;
  return made;
}

/**
 * A copy of `schema` in which no promise of a step can reject unhandled. It shares the parts that have no step.
 * `watch.wasAsync` tells whether the latest step gave a promise.
 */
export function watchedCopy(schema: Zod, watch: { wasAsync: boolean }): Zod {
  const copies = new WeakMap<Zod, Zod>();

  /** Where zod `awaits` a step, it derives more promises. So it gets one that never settles, and none of them can. */
  function watched(step: Method, awaits: boolean): Method {
    function watcher(this: unknown, ...args: unknown[]): unknown {
      watch.wasAsync = false;
      const result = step.apply(this, args);
      watch.wasAsync = markHandled(result);
      return awaits && result instanceof Promise ? new Promise(() => {}) : result;
    }
    // zod's compiler leaves a schema alone if it can see that a step is async.
    return Object.setPrototypeOf(watcher, Object.getPrototypeOf(step));
  }

  /** The values of `holder` that are parts or steps, as the copy is to have them. */
  function changesTo(holder: object, awaitsTransform: boolean): object {
    const values = Object.entries(Object.getOwnPropertyDescriptors(holder)).filter(([, { get }]) => !get);
    const changed = values.map(([name, { value }]) => {
      // A `lazy` of zod 4 keeps the result of its getter here, which may lead back to itself.
      if (name === '_cachedInner') return [name, undefined];
      if (STEP.test(name) && isFunction(value)) return [name, watched(value, awaitsTransform && name === 'transform')];
      return [name, name === 'effect' ? changesTo(value, false) : copyAll(value)];
    });
    return Object.fromEntries(changed);
  }

  function copyAll(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(copyAll);
    if (value instanceof Map) return new Map([...value].map(([tag, choice]) => [tag, copyAll(choice)]));
    return isZod(value) ? copy(value) : value;
  }

  /** Watches the steps that are not in the definition: a check of zod 4, and what `z.promise` derives from its value. */
  function watchOwnSteps(made: Zod, original: Zod): void {
    const { _zod: zod, _parse: parse } = made;
    const definition = definitionOf(made);
    if (zod && definition.check === 'custom') zod.check = watched(original._zod?.check as Method, true);
    if (typeOf(definition) !== 'promise') return;
    // Under `zod/compile`, the first call of `run` would put the original back in place of the watcher.
    if (zod) zod.run = watched(Reflect.get(zod.run, '__originalRun') ?? zod.run, true) as typeof zod.run;
    else {
      made._parse = (input) => {
        const result = parse.call(made, input);
        markHandled(result.value);
        return result;
      };
    }
  }

  function copy(part: Zod): Zod {
    const known = hasSteps(part) ? copies.get(part) : part;
    if (known) return known;
    // `.check(fn)` makes a bare object, which no constructor can remake.
    if (part._zod && !part._zod.constr)
      return { ...part, _zod: { ...part._zod, check: watched(part._zod.check as Method, true) } };
    const definition = definitionOf(part);
    const { getter } = definition;
    const shape = { ...shapeOf(definition) };
    const made = remake(part, {
      ...changesTo(definition, !!part._zod),
      ...(getter && { getter: () => copy(getter()) }),
      ...(definition.shape && { shape: part._zod ? shape : () => shape }),
    });
    watchOwnSteps(made, part);
    copies.set(part, made);
    // An object may hold itself, so its keys are copied once it is known.
    for (const key of Reflect.ownKeys(shape)) shape[key] = copy(shape[key] as Zod);
    return made;
  }

  return copy(schema);
}
