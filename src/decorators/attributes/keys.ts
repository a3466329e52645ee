import { quote } from '../../introspect/text.js';
import type { Issue } from './error.js';
import { collect, refusal } from './issues.js';
import { nearKey } from './near-key.js';
import type { Data, Plan } from './protocol.js';

function knownKeys({ cls, slots }: Plan): string[] {
  return [...slots.map(({ key }) => key), ...(cls['boundkit.dispatcher']?.keys() ?? [])];
}

/** The keys of `data` that no attribute or tag reads. */
export function unknownKeys(plan: Plan, data: Data): string[] {
  const known = new Set(knownKeys(plan));
  return Object.keys(data).filter((key) => !known.has(key));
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
    const near = nearKey(key, knownKeys(plan));
    collect(issues, refusal(`is not a known key${near === undefined ? '' : ` (did you mean ${quote(near)}?)`}`), key);
  }
  return issues;
}
