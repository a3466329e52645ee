// zod's own `validate` is not safe to call. It tries a schema in sync, and on any throw runs it again as async. So a
// transform that throws looks like an async schema, and the promise of an async step is dropped in the first run, to
// reject unhandled. zod 3 also turns async for good if what was thrown has a certain word in it.

import { abandonMade } from '../core/promises.js';
import type { Schema } from './types.js';
import { remake, watchedCopy } from './zod-copy.js';
import { hasSteps, type Run, type Zod } from './zod-parts.js';

type Validate = Schema['~standard']['validate'];

function runnerOf(schema: Zod): Validate {
  const zod = schema._zod;
  if (!zod) {
    return (raw) => {
      const { data, error } = schema.safeParse(raw);
      return error ? { issues: error.issues } : { value: data };
    };
  }
  // Told neither to be sync nor to be async, zod 4 throws what a step throws, and gives a promise only if a step does.
  // But objects are several times faster where it is told to be sync.
  const mode = hasSteps(schema) === false ? { async: false } : {};
  // Only `validate` can put the issues of a run into words. So the run is given to a copy that passes it straight on.
  const echo = remake(schema, {});
  (echo._zod as typeof zod).run = ({ value }) => value as Run;
  return (raw) => {
    const run = zod.run({ value: raw, issues: [] }, { ...mode });
    if (run instanceof Promise) return run;
    if (run.issues.length === 0) return { value: run.value };
    // A default or a `catch` may have given a promise.
    abandonMade(run.value, raw);
    return echo['~standard'].validate(run);
  };
}

function validatorOf(schema: Zod): Validate {
  const watch = { wasAsync: false };
  const run = runnerOf(watchedCopy(schema, watch));
  return (raw) => {
    watch.wasAsync = false;
    try {
      return run(raw);
    } catch (error) {
      // zod 3 and zod/mini throw at an async step, and only the watch can tell that from a step that throws.
      if (!watch.wasAsync) throw error;
      return Promise.reject(error);
    }
  };
}

const validators = /* @__PURE__ */ new WeakMap<Schema, Validate>();

/** A `validate` for a schema of zod 3 or 4, which runs it once and throws what a step throws. */
export function zodValidator(schema: Zod): Validate {
  if (!validators.has(schema)) validators.set(schema, validatorOf(schema));
  return validators.get(schema) as Validate;
}
