// zod's own `validate` is not safe to call. It tries a schema in sync, and on any throw runs it again as async. So a
// transform that throws looks like an async schema, and the promise of an async step is dropped in the first run, to
// reject unhandled. zod 3 also turns async for good if what was thrown has a certain word in it.

import { peek } from '../../introspect/lookup.js';
import { isFunction, isObject } from '../../support/values.js';
import { markHandled } from '../core/promises.js';
import type { Schema, SchemaIssue } from './types.js';

type Validate = Schema['~standard']['validate'];
type Parts = Record<string, unknown>;

/** A value on its way through a schema of zod 4, and its issues so far. */
type Run = { value: unknown; issues: unknown[] };

interface Zod4 extends Schema {
  safeParse?(raw: unknown): unknown;
  readonly _zod: {
    readonly def: Parts;
    readonly constr: new (definition: object) => Zod4;
    run(payload: Run, context: object): Run | Promise<never>;
  };
}

interface Zod3 extends Schema {
  readonly _def: Parts & { shape?(): Parts; getter?(): unknown; readonly effect?: Parts };
  safeParse(raw: unknown): { data: unknown; error?: { issues: SchemaIssue[] } };
}

export function isZod4(value: unknown): value is Zod4 {
  return isObject(value) && '_zod' in value;
}

function isZod3(value: unknown): value is Zod3 {
  return isObject(value) && '_def' in value && '_parse' in value && !isZod4(value);
}

function mapParts(parts: Parts, map: (part: unknown) => unknown): Parts {
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, map(part)]));
}

/** Whether `schema` runs a step of the user's, which may give a promise. A `lazy` part is taken to have one. */
export function hasSteps(schema: Zod4): boolean {
  const parts = new Set([schema]);
  for (const { _zod } of parts) {
    const { type, check, transform, shape } = _zod.def;
    if (transform || /^(custom|lazy|promise)$/.test(String(check ?? type))) return true;
    // A default is a getter, which would run the user's function.
    const values = Object.keys(_zod.def).map((name) => peek(_zod.def, name));
    for (const part of [...values.flat(), ...Object.values(shape ?? {})]) if (isZod4(part)) parts.add(part);
  }
  return false;
}

/** Told neither to be sync nor to be async, zod 4 throws what a step throws, and gives a promise only if a step does. */
function validatorOf4(schema: Zod4): Validate {
  const zod = schema._zod;
  // Objects are several times faster where it is told to be sync.
  const mode = hasSteps(schema) ? {} : { async: false };
  // Only `validate` can put the issues of a run into words. So the run is given to a copy that passes it straight on.
  const echo = new zod.constr(zod.def);
  echo._zod.run = ({ value }) => value as Run;

  /** zod/mini throws at an async transform. The class of that error is the one that `safeParse` has for a promise. */
  function meansAsync(error: unknown): boolean {
    try {
      echo.safeParse?.(Promise.resolve());
      return false;
    } catch (sample) {
      return error instanceof Object(sample).constructor;
    }
  }

  return (raw) => {
    try {
      const run = zod.run({ value: raw, issues: [] }, { ...mode });
      if (run instanceof Promise) return run;
      return run.issues.length === 0 ? { value: run.value } : echo['~standard'].validate(run);
    } catch (error) {
      if (!meansAsync(error)) throw error;
      return Promise.reject(error);
    }
  };
}

/** zod 3 throws a plain `Error` at an async step. A copy of the schema, whose steps are watched, tells that one apart. */
function validatorOf3(schema: Zod3): Validate {
  const copies = new WeakMap<object, Zod3>();
  let wasAsync = false;

  function watched(step: unknown): unknown {
    if (!isFunction(step)) return step;
    return (...args: unknown[]) => {
      wasAsync = false;
      const result = step(...args);
      wasAsync = markHandled(result);
      return result;
    };
  }

  function copy(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copy);
    if (part instanceof Map) return new Map([...part].map(([key, choice]) => [key, copy(choice)]));
    if (!isZod3(part)) return part;
    const { shape, getter, effect } = part._def;
    const made =
      copies.get(part) ??
      Reflect.construct(part.constructor, [
        {
          ...mapParts(part._def, copy),
          ...(shape && { shape: () => mapParts(shape(), copy) }),
          ...(getter && { getter: () => copy(getter()) }),
          ...(effect && { effect: mapParts(effect, watched) }),
        },
      ]);
    copies.set(part, made);
    return made;
  }

  const own = copy(schema) as Zod3;
  return (raw) => {
    wasAsync = false;
    try {
      const { data, error } = own.safeParse(raw);
      return error ? { issues: error.issues } : { value: data };
    } catch (error) {
      if (!wasAsync) throw error;
      return Promise.reject(error);
    }
  };
}

const validators = /* @__PURE__ */ new WeakMap<Schema, Validate>();

/** A `validate` for a schema of zod 3 or 4, which runs it once and throws what a step throws. Others have none. */
export function zodValidator(schema: Schema): Validate | undefined {
  if (!validators.has(schema)) {
    if (isZod4(schema)) validators.set(schema, validatorOf4(schema));
    else if (isZod3(schema)) validators.set(schema, validatorOf3(schema));
  }
  return validators.get(schema);
}
