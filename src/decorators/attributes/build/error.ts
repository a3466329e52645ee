import { quote } from '../../../support/text.js';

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
  /** What a factory threw. */
  readonly cause?: unknown;
}

function formatStep(step: PropertyKey): string {
  return typeof step === 'string' && /^[\w$-]{1,40}$/.test(step) ? `.${step}` : `[${quote(step)}]`;
}

function formatIssue({ path, message }: Issue): string {
  const steps =
    path.length > 24
      ? [...path.slice(0, 8).map(formatStep), '…', ...path.slice(-8).map(formatStep)]
      : path.map(formatStep);
  return path.length > 0 ? `${steps.join('').replace(/^\./, '')}: ${message}` : message;
}

/**
 * Every problem found in the data of one build, up to 100. The message has a line for each. A factory may throw one
 * itself, with paths that start at its own value.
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
    super(issues.map(formatIssue).join('\n'));
    this.issues = issues;
  }
}
