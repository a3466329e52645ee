import { MISSING } from '../declare/rule.js';
import { AttributeError, type Issue } from './error.js';
import { collect, refusal } from './issues.js';
import { collectKeyIssues, misspelling, unknownKeys } from './keys.js';
import { type Data, type Declaration, type Plan, readKey, type Slot } from './model-class.js';
import { rehearse } from './trial.js';

/**
 * The one error for a build that has failed: the slot at `failed` threw `error`. It goes on from where the build
 * stopped, so no factory sees a value twice: the first `done` slots have been read into `values`.
 */
export function diagnose(
  plan: Plan,
  data: Data,
  values: unknown[],
  done: number,
  failed?: number,
  error?: unknown,
): AttributeError {
  const { cls, slots } = plan;
  const issues: Issue[] = [];
  const report = ({ key }: Slot, thrown: unknown): void => {
    const missing = (thrown as Error | undefined)?.message === MISSING;
    collect(issues, missing ? refusal(MISSING + misspelling(key, unknownKeys(plan, data))) : thrown, key);
  };
  if (failed !== undefined) report(slots[failed] as Slot, error);

  const waiting: [Slot, unknown][] = [];
  slots.forEach((slot, index) => {
    if (index === failed) return;
    try {
      const raw = readKey(data, slot.key);
      if (index >= done) values[index] = slot.read(raw);
      const { attribute, initialized } = slot.declaration;
      if (slot.waits(raw) && !attribute.optional && !initialized) waiting.push([slot, raw]);
    } catch (thrown) {
      report(slot, thrown);
    }
  });

  const initials = waiting.length > 0 ? rehearse(cls, data, values) : new Map<Declaration, unknown>();
  for (const [slot, raw] of waiting) {
    const { declaration } = slot;
    try {
      if (initials.get(declaration) !== undefined) declaration.initialized = true;
      // A field that was not reached gets the benefit of the doubt. A real build still refuses it if it is missing.
      else if (initials.has(declaration)) slot.absent(raw);
    } catch (thrown) {
      report(slot, thrown);
    }
  }

  const place = ({ path }: Issue): number => slots.findIndex(({ key }) => key === path[0]);
  return new AttributeError(
    collectKeyIssues(
      issues.sort((a, b) => place(a) - place(b)),
      plan,
      data,
    ),
  );
}
