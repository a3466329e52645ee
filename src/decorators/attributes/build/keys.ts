import { quote } from '../../../support/text.js';
import type { Issue } from './error.js';
import { collect, refusal } from './issues.js';
import type { Data, Plan } from './model-class.js';
import { nearKey } from './near-key.js';

/** A discriminator may be added by a plain call after the plan is made, so its keys are not kept there. */
function tagKeys({ cls }: Plan): string[] {
  return cls['boundkit.dispatcher']?.keys() ?? [];
}

/** The keys of `data` that no attribute or tag reads. */
export function unknownKeys(plan: Plan, data: Data): string[] {
  return Object.keys(data).filter((key) => !plan.keys.has(key) && !tagKeys(plan).includes(key));
}

/** The end of a message about a missing `key`: the unused key that was probably meant for it. */
export function misspelling(key: string, unused: readonly string[]): string {
  const near = nearKey(key, unused);
  return near === undefined ? '' : ` (found ${quote(near)})`;
}

/** The problems of `data` as a whole: a tag of another class, and keys that the class rejects. */
export function collectKeyIssues(issues: Issue[], plan: Plan, data: Data): Issue[] {
  const { cls } = plan;
  try {
    cls['boundkit.dispatcher']?.confirm(cls, data);
  } catch (error) {
    collect(issues, error);
  }
  for (const key of cls.unknownKeys === 'reject' ? unknownKeys(plan, data) : []) {
    const near = nearKey(key, [...plan.keys, ...tagKeys(plan)]);
    collect(issues, refusal(`is not a known key${near === undefined ? '' : ` (did you mean ${quote(near)}?)`}`), key);
  }
  return issues;
}
