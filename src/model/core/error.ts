import { defineField, defineHidden } from '../../support/define.js';
import { quote } from '../../support/text.js';

/**
 * One problem in the data.
 *
 * @example
 * const issue: Issue = { path: ['subnets', 2, 'gateway'], message: 'is missing' };
 */
export interface Issue {
  /** Where it is, in the data's own keys. */
  readonly path: PropertyKey[];
  readonly message: string;
  /** What a factory threw. It may quote the value, so `console.log` and `JSON.stringify` do not show it. */
  readonly cause?: unknown;
}

function formatStep(step: PropertyKey): string {
  return typeof step === 'string' && /^[\w$-]{1,40}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
}

export function formatIssue({ path, message }: Issue): string {
  if (path.length === 0) return message;
  const steps = path.map(formatStep);
  if (steps.length > 24) steps.splice(8, steps.length - 16, '…');
  return `${steps.join('').replace(/^\./, '')}: ${message}`;
}

function formatIssues(issues: readonly Issue[]): string {
  return issues.map(formatIssue).join('\n');
}

/** Inspectors do not run a getter. */
function withHiddenCause(issue: Issue): Issue {
  if (!('cause' in issue)) return issue;
  let { cause, ...rest } = issue;
  const hidden = {
    ...rest,
    get cause() {
      return cause;
    },
    set cause(value) {
      cause = value;
    },
  };
  defineHidden(hidden, 'toJSON', () => rest);
  return hidden;
}

/**
 * Every problem found in the data of one build, up to 100. The message has a line for each. A factory or a constructor
 * may throw one itself, with paths that start at its own value.
 *
 * @example
 * try {
 *   Lease.from(data);
 * } catch (error) {
 *   if (error instanceof AttributeError) console.log(error.issues[0]?.path);
 * }
 */
export class AttributeError extends Error {
  override name = 'AttributeError';
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(formatIssues(issues));
    this.issues = issues.map(withHiddenCause);
  }
}

/**
 * What a build throws inside another, which will only take its issues. A constructor or a factory in between sees an
 * `AttributeError`, but capturing a stack and writing a message would cost more than all the rest of a failed build.
 */
class InnerError {
  readonly name = 'AttributeError';
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    this.issues = issues.map(withHiddenCause);
  }

  get message(): string {
    return formatIssues(this.issues);
  }

  set message(text: string) {
    defineField(this, 'message', text);
  }
}

function inherit(cls: typeof InnerError): typeof InnerError {
  Object.setPrototypeOf(cls.prototype, AttributeError.prototype);
  cls.prototype.constructor = AttributeError;
  return cls;
}

export const InnerAttributeError = /* @__PURE__ */ inherit(InnerError);

/** By its name, so that the error of another copy of boundkit counts. */
export function isAttributeError(error: unknown): error is AttributeError {
  const { name, issues } = Object(error) as Partial<AttributeError>;
  return name === 'AttributeError' && !!issues?.length;
}
