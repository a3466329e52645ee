// Reading the attributes one by one. Generated code does the usual case itself, and comes here for all else.

import { misuse } from '../../support/misuse.js';
import { isData, readKey } from '../core/data.js';
import type { Issue } from '../core/error.js';
import {
  addIssues,
  attempt,
  errorOf,
  fault,
  isEnough,
  issueFor,
  reasonOf,
  refuseThrown,
  takeIssues,
} from '../core/issues.js';
import { enter, leave, recount } from '../core/limits.js';
import { EMPTY, isPending, REFUSED } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import { abandon } from '../core/promises.js';
import type { Data, Frame, MergedMap, Rule } from '../core/types.js';
import { withData } from './forms.js';
import { createFrame } from './frames.js';
import { addKeyIssues, mayHaveKeyIssues, suggester } from './keys.js';
import { lacksInitializer } from './trial.js';

/** The issues of each attribute that has been refused, by its index. */
export type Refusals = (readonly Issue[] | undefined)[];

/** The value of an attribute that is `pending`, and has turned out to have no initializer. */
export function readPending(rule: Rule, pending: unknown): unknown {
  return attempt(rule.lastResort, pending === EMPTY ? null : undefined);
}

/** The issues of the refusal in hand, with nothing in them that comes from a secret value. */
export function takeIssuesOf({ concealed }: Rule): readonly Issue[] {
  const issues = takeIssues();
  if (!concealed) return issues;
  const { ended } = thisCopy.progress;
  if (ended) return [issueFor('limit', ended)];
  // An issue with a reason quotes nothing, but its path might.
  const [first] = issues;
  return reasonOf(first) && first?.path.length === 0 ? [first] : [{ path: [], message: concealed }];
}

/** Refuses the attributes that still wait for an initializer and have none, so that one error can list them too. */
function refuseMissing(frame: Frame, refusals: Refusals): void {
  const { merged, values } = frame;
  merged.rules.forEach((rule, at) => {
    if (!isPending(values[at]) || rule.field.attribute.optional || !lacksInitializer(frame, rule.field)) return;
    values[at] = readPending(rule, values[at]);
    if (values[at] === REFUSED) refusals[at] = takeIssuesOf(rule);
  });
}

/** All the issues of a build, given those of its attributes and any of its keys. With none, the build is good. */
export function listIssues(frame: Frame, refusals: Refusals, keyIssues: Issue[] = []): Issue[] {
  const { merged, data } = frame;
  const { ended, options } = thisCopy.progress;
  if (data && !ended) {
    if (merged.cls['boundkit.discriminator']?.confirm(merged.cls, data) === REFUSED) addIssues(keyIssues, takeIssues());
    if (mayHaveKeyIssues(merged, data)) addKeyIssues(keyIssues, merged, data);
  }
  if (refusals.length === 0 && keyIssues.length === 0) return keyIssues;

  // An async function as a factory gives a promise, which nobody can await now.
  abandon(frame.values, data);
  const isThorough = !ended && !options.tries;
  if (isThorough) refuseMissing(frame, refusals);
  const issues: Issue[] = [];
  let suggest: ReturnType<typeof suggester> | undefined;
  refusals.forEach((found = [], at) => {
    const { path, field } = merged.rules[at] as Rule;
    const [first] = found;
    if (data && isThorough && reasonOf(first) === 'missing' && first?.path.length === 0) {
      suggest ??= suggester(merged, data);
      addIssues(issues, [issueFor('missing', first.message + suggest(path))], path);
    } else addIssues(issues, found, data ? path : [field.attribute.name]);
  });
  return addIssues(issues, keyIssues);
}

/** V8 compiles `typeof` to a quick test only beside a literal. */
function isOfType(raw: unknown, type: string | undefined): boolean {
  if (typeof raw === 'string') return type === 'string';
  if (typeof raw === 'number') return type === 'number' && !Number.isNaN(raw);
  return typeof raw === 'boolean' && type === 'boolean';
}

/**
 * Reads the attributes from `start` on, and lists all the issues of the build. No factory sees a value twice: those
 * before `start` are in the frame already, and `refused` says that the last of them has just been refused.
 */
export function readRest(frame: Frame, start: number, refused: boolean): Issue[] {
  const { merged, values } = frame;
  const { rules } = merged;
  const data = frame.data as Data;
  const refusals: Refusals = [];
  const mayPass = thisCopy.progress.options.source !== 'text';
  let count = 0;
  for (let at = refused ? start - 1 : start; at < rules.length; at++) {
    const rule = rules[at] as Rule;
    let value: unknown = REFUSED;
    try {
      if (at >= start) {
        const raw = readKey(data, rule.path[0]);
        value = mayPass && isOfType(raw, rule.passes) ? raw : rule.read(raw);
      }
    } catch (error) {
      refuseThrown(error);
    }
    values[at] = value;
    if (typeof value !== 'symbol' || value !== REFUSED) continue;
    const issues = takeIssuesOf(rule);
    refusals[at] = issues;
    count += issues.length;
    if (!isEnough(count)) continue;
    recount(at + 1 - merged.rules.length);
    break;
  }
  return listIssues(frame, refusals);
}

function hasChanged({ cls, isStyled, remember }: MergedMap): boolean {
  return isStyled !== (cls.keyStyle !== undefined) || (cls.roundTrip === true) !== (remember !== undefined);
}

/** The values of all the attributes of `merged`, or one error. */
export function readAll(merged: MergedMap, data: unknown): Frame {
  const { given } = thisCopy.progress;
  if (hasChanged(merged)) {
    throw fault(
      misuse(
        merged.cls.name,
        'keyStyle or roundTrip was set after the first build. Put it above any static that builds one.',
      ),
    );
  }
  if (given?.cls === merged.cls) return given.open(merged, data as Data);
  if (!isData(data)) return withData(merged.cls, data, (fields) => readAll(merged, fields));
  const frame = createFrame(merged, data, new Array(merged.rules.length));
  let issues: Issue[];
  enter(data, merged.rules.length);
  try {
    issues = readRest(frame, 0, false);
  } finally {
    leave();
  }
  if (issues.length > 0) throw errorOf(issues);
  return frame;
}
