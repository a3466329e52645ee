import { diagnose } from './loop.js';
import { type Data, type Declaration, type Plan, readKey, type Slot } from './model-class.js';
import { rehearse } from './trial.js';

/** The value of a field whose slot gave `undefined`, now that its initializer has given `initial`. */
export function settle(plan: Plan, data: Data, values: unknown[], declaration: Declaration, initial: unknown): unknown {
  const slot = plan.slots[declaration.index as number] as Slot;
  const raw = readKey(data, slot.key);
  if (!slot.waits(raw)) return undefined;
  if (initial !== undefined) return initial;
  if (slot.declaration !== declaration) {
    // A subclass has redeclared the attribute, and its initializer runs only after this class's constructor body.
    if (declaration.attribute.optional) return undefined;
    const initials = rehearse(plan.cls, data, values);
    const later = initials.get(slot.declaration);
    if (later !== undefined || !initials.has(slot.declaration)) return later;
  }
  try {
    return slot.absent(raw);
  } catch (error) {
    throw diagnose(plan, data, values, plan.slots.length, declaration.index, error);
  }
}
