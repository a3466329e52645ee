// A throw costs as much as ten good builds. So whatever reads a value refuses it by returning `REFUSED`, and leaves its
// issues for the caller to take at once. Only a constructor, and the user's own code, has to throw.

import { defineHidden } from '../../support/define.js';
import { sortOf } from '../../support/misuse.js';
import { clip, quote } from '../../support/text.js';
import { isObject, tagOf } from '../../support/values.js';
import { AttributeError, InnerAttributeError, type Issue, isAttributeError } from './error.js';
import { REFUSED, type Refused } from './placeholders.js';
import { thisCopy } from './progress.js';

export const MOST_ISSUES = 100;

type Issues = readonly [Issue, ...Issue[]];

const FAULT = Symbol.for('boundkit.fault');
const REASON = Symbol.for('boundkit.reason');

/** Why a value was refused, where the engine acts on that: the key is missing, is `null`, or is past a limit. */
type Reason = 'missing' | 'null' | 'limit';

function withReason(issue: Issue, reason: Reason | undefined): Issue {
  if (reason) defineHidden(issue, REASON, reason);
  return issue;
}

/** An issue of the value in hand that carries its `reason`. A user's error may have the same message, but not that. */
export function issueFor(reason: Reason, message: string): Issue {
  return withReason({ path: [], message }, reason);
}

export function reasonOf(issue: (Issue & { readonly [REASON]?: Reason }) | undefined): Reason | undefined {
  return issue?.[REASON];
}

export function refuseWith(issues: readonly Issue[]): Refused {
  thisCopy.progress.issues = issues;
  return REFUSED;
}

/** Refuses the value in hand, for one problem at `path` from it. */
export function refuse(message: string, ...path: PropertyKey[]): Refused {
  return refuseWith([{ path, message }]);
}

/** A raw value, for a message. */
export function show(raw: unknown): string {
  if (Array.isArray(raw)) return 'a list';
  // Text that is a URL may have a password in it.
  if (typeof raw === 'string') return quote(raw.slice(0, 1000).replace(/(:\/\/[^:]*:).*@/s, '$1…@'));
  if (!isObject(raw)) return quote(raw);
  return tagOf(raw) === 'Object' ? sortOf(raw) : `a ${clip(tagOf(raw), 40)}`;
}

/** Refuses `raw` for not being what is `wanted`. If it `mayBeSecret`, the message gives only its type. */
export function mismatch(wanted: string, raw: unknown, hint?: string, mayBeSecret = false): Refused {
  const got = mayBeSecret && !isObject(raw) ? sortOf(raw) : show(raw);
  return refuse(`expected ${wanted}, got ${got}${hint ? ` (${hint})` : ''}`);
}

/** Marks `error` as a fault in the program. It ends the build, and is never reported as an issue. */
export function fault<E>(error: E): E {
  Reflect.defineProperty(Object(error), FAULT, { value: true });
  return error;
}

/** Runs `work`, which reads no data, so what it throws is a fault. */
export function asProgram<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fault(error);
  }
}

/** Refuses the value in hand for what its factory threw. */
export function refuseThrown(cause: unknown): Refused {
  if (isAttributeError(cause)) return refuseWith(cause.issues);
  if (FAULT in Object(cause)) throw cause;
  const text: unknown = typeof cause === 'string' ? cause : Object(cause).message;
  const message = text && typeof text === 'string' ? clip(text, 200) : `threw ${show(cause)}`;
  return refuseWith([{ path: [], message, cause }]);
}

/** What `read` gives for `raw`, with a throw turned into a refusal. */
export function attempt<V, T>(read: (raw: V) => T | Refused, raw: V): T | Refused {
  try {
    return read(raw);
  } catch (error) {
    return refuseThrown(error);
  }
}

/** The issues of the refusal that has just been returned. It has at least one. */
export function takeIssues(): Issues {
  const { issues } = thisCopy.progress;
  thisCopy.progress.issues = undefined;
  return issues as Issues;
}

/** Adds `found` to `issues`, under `prefix`, as far as there is room. */
export function addIssues(issues: Issue[], found: readonly Issue[], prefix: readonly PropertyKey[] = []): Issue[] {
  for (const issue of found) {
    if (issues.length >= MOST_ISSUES) break;
    issues.push(withReason({ ...issue, path: [...prefix, ...issue.path] }, reasonOf(issue)));
  }
  return issues;
}

/** Whether a build that has found `count` issues should look no further. */
export function isEnough(count: number): boolean {
  const { ended, options } = thisCopy.progress;
  return count >= (ended || options.tries ? 1 : MOST_ISSUES);
}

/** The error to throw for `issues`. */
export function errorOf(issues: readonly Issue[]): AttributeError {
  const { depth, options } = thisCopy.progress;
  return depth > 0 || options.validating ? new InnerAttributeError(issues) : new AttributeError(issues);
}

/** `result`, for a caller that expects a refusal to be thrown. */
export function orThrow<T>(result: T | Refused): T {
  if (result === REFUSED) throw errorOf(takeIssues());
  return result;
}

/** What `work` gives, or `otherwise` if it refuses or throws. */
export function valueOr<O, T>(otherwise: O, work: () => T | Refused): O | T {
  const value = attempt(work, undefined);
  if (value !== REFUSED) return value;
  takeIssues();
  return otherwise;
}
