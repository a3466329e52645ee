import { AttributeError, type Issue } from './error.js';
import { collect, refusal } from './issues.js';
import { collectKeyIssues, misspelling, unknownKeys } from './keys.js';
import { isTooDeep } from './nesting.js';
import { type Data, type Plan, readKey } from './protocol.js';
import { hasInitializer } from './rehearse.js';
import { MISSING } from './slot.js';

/**
 * The one error for a build that has failed: the slot at `failed` threw `error`. It goes on from where the build
 * stopped, so no factory sees a value twice: the first `done` slots have been read.
 */
export function diagnose(plan: Plan, data: Data, done: number, failed?: number, error?: unknown): AttributeError {
  const issues: Issue[] = [];
  plan.slots.forEach((slot, index) => {
    const { key } = slot;
    try {
      if (index === failed) throw error;
      if (isTooDeep() && index < done) return;
      const raw = readKey(data, key);
      if (index >= done) slot.read(raw);
      if (slot.waits(raw) && !hasInitializer(plan.cls, slot.declaration, data)) slot.absent(raw);
    } catch (thrown) {
      const missing = (thrown as Error | undefined)?.message === MISSING;
      collect(issues, missing ? refusal(MISSING + misspelling(key, unknownKeys(plan, data))) : thrown, key);
    }
  });
  return new AttributeError(collectKeyIssues(issues, plan, data));
}
