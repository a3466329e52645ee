import { clip } from '../../../support/text.js';
import { isObject } from '../../../support/values.js';
import { AttributeError } from '../build/error.js';
import { MOST_ISSUES, refusal } from '../build/issues.js';
import type { Schema } from './types.js';

export function isSchema(value: unknown): value is Schema {
  return isObject(value) && '~standard' in value;
}

/** What `schema` makes of `raw`. Its issues become ours. */
export function validate(schema: Schema, raw: unknown): unknown {
  const result = schema['~standard'].validate(raw);
  if ('then' in result) {
    // Nobody else will ever see this promise, so its rejection must not go unhandled.
    result.then(undefined, () => {});
    throw refusal('the schema is async, or it threw: a constructor cannot await it');
  }
  if (!result.issues) return result.value;
  throw new AttributeError(
    Array.from(result.issues.slice(0, MOST_ISSUES), ({ path = [], message }) => ({
      path: Array.from(path, (step) => (isObject(step) ? step.key : step)),
      message: clip(message, 200),
    })),
  );
}
