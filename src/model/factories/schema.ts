import { expectThat, misuse } from '../../support/misuse.js';
import { clip } from '../../support/text.js';
import { isFunction, isKey, isObject } from '../../support/values.js';
import type { Issue } from '../core/error.js';
import { fault, MOST_ISSUES, mismatch, refuse, refuseWith } from '../core/issues.js';
import { ABSENT } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Kind } from './kind.js';
import type { Schema, SchemaIssue } from './types.js';
import { coerces, rethrow } from './zod.js';

export function isSchema(value: unknown): value is Schema {
  return isObject(value) && '~standard' in value;
}

function issueOf({ path = [], message }: SchemaIssue): Issue {
  const steps = Array.from(path, (step) => (isObject(step) ? step.key : step));
  // An item of a `Set` has no key, so the path ends at the set.
  const end = steps.findIndex((step) => !isKey(step) && typeof step !== 'number');
  return { path: end < 0 ? steps : steps.slice(0, end), message: clip(String(message), 200) };
}

function refuseAsync(): unknown {
  const problem = 'the schema is async, and a constructor cannot await it';
  const { validating, tries } = thisCopy.progress.options;
  // A client must not be told that its data is bad, and `oneOf` must not go on to another choice.
  if (validating || tries) throw fault(misuse('staticFactory', `${problem}. Use a function that validates in sync.`));
  return refuse(problem);
}

/** A Standard Schema as a factory. Its issues become ours. */
export function schemaKind(api: string, schema: Schema): Kind {
  const { validate, vendor } = Object(schema['~standard']) as Schema['~standard'];
  expectThat(isFunction(validate), api, "the schema's ~standard.validate", 'a function', validate);
  const isZod = vendor === 'zod';

  const wouldCoerce = (raw: unknown): boolean => raw == null && isZod && coerces(schema, raw);

  function read(raw: unknown): unknown {
    if (wouldCoerce(raw)) return mismatch('a value', raw);
    const result = schema['~standard'].validate(raw);
    if ('then' in result) {
      // Nobody else will ever see this promise, so its rejection must not go unhandled.
      result.then(undefined, () => {});
      if (isZod) rethrow(schema, raw);
      return refuseAsync();
    }
    if (!result.issues) return result.value;
    const issues = Array.from(result.issues.slice(0, MOST_ISSUES), issueOf);
    return issues.length > 0 ? refuseWith(issues) : refuse('is not valid');
  }

  function readAbsent(raw: unknown): unknown {
    if (!wouldCoerce(raw)) return read(raw);
    return raw === null ? readAbsent(undefined) : ABSENT;
  }

  return {
    read,
    readAbsent,
    write: (value, writer) => (writer.keeps?.(value, read) ? value : undefined),
    describe: (json) => json.schema(schema),
  };
}
