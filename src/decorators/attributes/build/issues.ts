import { sortOf } from '../../../support/misuse.js';
import { clip, quote } from '../../../support/text.js';
import { isObject, tagOf } from '../../../support/values.js';
import { AttributeError, type Issue } from './error.js';
import { isTooDeep } from './limits.js';
import { type Data, isModel } from './model-class.js';

export const MOST_ISSUES = 100;

/** The error for one problem, at `path` from the value in hand. */
export function refusal(message: string, ...path: PropertyKey[]): AttributeError {
  return new AttributeError([{ path, message }]);
}

/** A raw value, for a message. */
export function describe(raw: unknown): string {
  if (Array.isArray(raw)) return 'a list';
  if (!isObject(raw)) return quote(raw);
  return tagOf(raw) === 'Object' ? sortOf(raw) : `a ${quote(tagOf(raw)).slice(1, -1)}`;
}

export function mismatch(wanted: string, raw: unknown, hint?: string): AttributeError {
  return refusal(`expected ${wanted}, got ${describe(raw)}${hint ? ` (${hint})` : ''}`);
}

function expectObjectWithKeys(raw: unknown): void {
  if (!/^(Object|Module)$/.test(tagOf(raw))) throw mismatch('an object', raw);
  // Its fields need not be named as its keys are, and it has no tag.
  const cls = (raw as object).constructor;
  if (isModel(cls)) throw refusal(`expected plain data, got an instance of ${cls.name} (convert it with toPlain)`);
}

/** Refuses what is not an object with keys. A `Map` or a `Date` would otherwise read as one with nothing in it. */
export function expectData(raw: unknown): asserts raw is Data {
  if ((raw as Data | undefined)?.constructor !== Object) expectObjectWithKeys(raw);
}

/** By its name, so that the error of another copy of boundkit counts. */
export function isAttributeError(error: unknown): error is AttributeError {
  const { name, issues } = Object(error) as Partial<AttributeError>;
  return name === 'AttributeError' && !!issues?.length;
}

/** What a factory threw, as issues. */
function issuesOf(cause: unknown): readonly Issue[] {
  if (isAttributeError(cause)) return cause.issues;
  const text = typeof cause === 'string' ? cause : (Object(cause) as Error).message;
  return [
    { path: [], message: text && typeof text === 'string' ? clip(text, 200) : `threw ${describe(cause)}`, cause },
  ];
}

const programErrors = new WeakSet<object>();

/** Runs `work`, which reads no data. What it throws is a fault in the program, and is never reported as an issue. */
export function asProgram<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    programErrors.add(Object(error));
    throw error;
  }
}

/** Adds `error` to `issues`, under `prefix`. It ends the build if there is no point in going on. */
export function collect(issues: Issue[], error: unknown, ...prefix: PropertyKey[]): Issue[] {
  if (programErrors.has(error as object)) throw error;
  for (const issue of issuesOf(error).slice(0, MOST_ISSUES - issues.length)) {
    issues.push({ ...issue, path: [...prefix, ...issue.path] });
  }
  if (issues.length >= MOST_ISSUES || isTooDeep()) throw new AttributeError(issues);
  return issues;
}
