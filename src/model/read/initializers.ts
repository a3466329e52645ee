import { isFunction } from '../../support/values.js';
import { errorOf } from '../core/issues.js';
import { REFUSED } from '../core/placeholders.js';
import { abandon } from '../core/promises.js';
import type { Field, Frame, Rule } from '../core/types.js';
import { closeFrame } from './frames.js';
import { listIssues, type Refusals, readPending, takeIssuesOf } from './loop.js';
import { initialInBuild, lacksInitializer } from './trial.js';

function withoutInitializer(frame: Frame, rule: Rule): unknown {
  const { index } = rule.field;
  const value = readPending(rule, frame.values[index]);
  if (value !== REFUSED) return value;
  closeFrame(frame);
  // The fields above this one have been initialized, on an instance that nobody will get.
  abandon([frame.instance]);
  const refusals: Refusals = [];
  refusals[index] = takeIssuesOf(rule);
  frame.values[index] = REFUSED;
  throw errorOf(listIssues(frame, refusals));
}

/** The value of a parent's `field`, where the initializer of a subclass is the default and has not run yet. */
function valueForParent(frame: Frame, field: Field, rule: Rule): unknown {
  // A parent that does not require the key has a value of its own to go on with.
  const { default: fallback, optional } = field.attribute;
  if (fallback !== undefined || optional) return isFunction(fallback) ? fallback() : fallback;
  if (lacksInitializer(frame, rule.field)) return withoutInitializer(frame, rule);
  const initial = initialInBuild(frame, rule.field);
  // An initializer that used `this` ran on the trial's scratch object. Its value serves the parent, but is not kept.
  if (!initial || initial.usedThis) return initial?.value;
  if (initial.value === undefined) return withoutInitializer(frame, rule);
  frame.values[field.index] = initial.value;
  return initial.value;
}

/** The value of a `field` that the data lacks, now that its initializer has given `initial`. */
export function applyInitializer(frame: Frame, field: Field, initial: unknown): unknown {
  if (frame.trial) return frame.trial(field, initial);
  const rule = frame.merged.rules[field.index] as Rule;
  if (rule.field !== field) return initial === undefined ? valueForParent(frame, field, rule) : initial;
  frame.values[field.index] = initial === undefined ? withoutInitializer(frame, rule) : initial;
  return frame.values[field.index];
}
