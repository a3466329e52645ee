import { peek } from '../../introspect/lookup.js';
import { expectThat, misuse } from '../../support/misuse.js';
import { clip } from '../../support/text.js';
import { isFunction, isKey, isObject } from '../../support/values.js';
import type { Issue } from '../core/error.js';
import { fault, MOST_ISSUES, mismatch, refuse, refuseWith } from '../core/issues.js';
import { ABSENT } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import { abandonMade, markHandled } from '../core/promises.js';
import type { ModelType } from '../core/types.js';
import type { Kind, Shape } from './kind.js';
import { modelKind } from './model.js';
import type { JsonSchema, Schema, SchemaIssue } from './types.js';
import { mayBeMissing, misreads } from './zod-absent.js';
import { definitionOf, isZod, mayRearrange, typeOf } from './zod-parts.js';
import { zodValidator } from './zod-validate.js';

/** The members that later versions of the standard have added. */
type Standard = Schema['~standard'] & {
  validate(raw: unknown, options: object): ReturnType<Schema['~standard']['validate']>;
  readonly jsonSchema?: { input(options: object): JsonSchema };
};

/** On what `schemaOf` gives: its class, whose secrets a model that holds the schema must know of. */
export const MODEL_OF_SCHEMA = /* @__PURE__ */ Symbol.for('boundkit.modelOfSchema');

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

/** What a JSON Schema allows at its top level, of the values that have parts. */
function shapesIn({ type, properties, anyOf, oneOf, allOf }: JsonSchema): Shape[] {
  const shapes = [anyOf, oneOf, allOf].flatMap((choices) => (Array.isArray(choices) ? choices.flatMap(shapesIn) : []));
  if ([type].flat().includes('array')) shapes.push('list');
  if ([type].flat().includes('object')) shapes.push(properties ? 'model' : 'record');
  return shapes;
}

function shapesOf(standard: Standard): Shape[] {
  // Unless it is told otherwise, zod refuses to describe a list of dates.
  const libraryOptions = standard.vendor === 'zod' ? { unrepresentable: 'any' } : undefined;
  try {
    return shapesIn(standard.jsonSchema?.input({ target: 'draft-2020-12', libraryOptions }) ?? {});
  } catch {
    return [];
  }
}

/** A Standard Schema as a factory. Its issues become ours. */
export function schemaKind(api: string, schema: Schema): Kind {
  const standard: Standard = Object(schema['~standard']);
  expectThat(isFunction(standard.validate), api, "the schema's ~standard.validate", 'a function', standard.validate);
  const zod = standard.vendor === 'zod' && isZod(schema) ? schema : undefined;
  const model = peek(standard, MODEL_OF_SCHEMA) as ModelType | undefined;
  let rearranges: boolean | undefined;
  let shapes: Shape[] | undefined;

  const wouldMisread = (raw: unknown): boolean => raw == null && misreads(zod, raw);

  function validate(raw: unknown): ReturnType<Standard['validate']> {
    if (zod) return zodValidator(zod)(raw);
    const { libraryOptions } = thisCopy.progress.options;
    const current = schema['~standard'] as Standard;
    return libraryOptions ? current.validate(raw, { libraryOptions }) : current.validate(raw);
  }

  function read(raw: unknown): unknown {
    if (wouldMisread(raw)) return mismatch('a value', raw);
    const result = validate(raw);
    if ('then' in result) {
      // Nobody else will ever see this promise, so its rejection must not go unhandled.
      result.then(undefined, () => {});
      return refuseAsync();
    }
    if (!result.issues) {
      // An async step in a sync schema, which valibot allows, makes the value a promise. The build may yet fail.
      markHandled(result.value);
      return result.value;
    }
    // valibot gives what it has made so far, in which a default or a step may have left a promise.
    abandonMade(peek(result, 'value'), raw);
    const issues = Array.from(result.issues.slice(0, MOST_ISSUES), issueOf);
    return issues.length > 0 ? refuseWith(issues) : refuse('is not valid');
  }

  function readAbsent(raw: unknown): unknown {
    if (!wouldMisread(raw)) return read(raw);
    if (raw === null) return readAbsent(undefined);
    return mayBeMissing(zod) ? undefined : ABSENT;
  }

  return {
    read,
    readAbsent,
    isLiteral: /^(literal|enum|picklist)$/.test(zod ? typeOf(definitionOf(zod)) : String(peek(schema, 'type'))),
    inner: model ? [modelKind(model)] : [],
    takes(shape) {
      shapes ??= shapesOf(standard);
      return shapes.includes(shape);
    },
    schema: { mayRearrange: () => (rearranges ??= !zod || mayRearrange(zod)) },
    write: (value, writer) => (writer.keeps?.(value, read) ? value : undefined),
    describe: (json) => json.schema(schema),
  };
}
