import { expectThat, label, misuse } from '../../introspect/misuse.js';
import { isKey } from '../../introspect/values.js';
import { diagnose } from './diagnose.js';
import { HandOff } from './hand-off.js';
import { expectData } from './issues.js';
import { collectKeyIssues } from './keys.js';
import { enter, leave } from './nesting.js';
import { type Data, type Declaration, DISCRIMINATOR, type Plan, readKey, type Slot } from './protocol.js';
import { createReader } from './reader.js';

/** Checks the statics of a class. They have no values yet when its decorators run, so this waits for its first build. */
function prepare(plan: Plan): (data: Data) => unknown[] {
  const { cls, slots } = plan;
  const { unknownKeys = 'ignore' } = cls;
  if (unknownKeys !== 'ignore' && unknownKeys !== 'reject')
    throw misuse(cls.name, "unknownKeys must be 'ignore' or 'reject'.");
  for (const { declaration } of slots) {
    const { name, factory } = declaration.attribute;
    if (!isKey(factory)) continue;
    expectThat(
      cls[factory],
      `classFactory on ${label(name)}`,
      `${cls.name}.${String(factory)}`,
      'a static method',
      cls[factory],
    );
  }
  plan.read = createReader(plan);
  return plan.read;
}

/** The values of all the attributes of a class, before its instance has any field. Bad data throws here. */
export function buildValues(plan: Plan, data: unknown): unknown[] {
  const read = plan.read ?? prepare(plan);
  const { cls } = plan;
  expectData(data);
  enter();
  try {
    const values = read(data);
    const strict = cls[DISCRIMINATOR] || cls.unknownKeys === 'reject';
    if (strict && collectKeyIssues([], plan, data).length > 0) throw diagnose(plan, data, values.length);
    return values;
  } finally {
    leave();
  }
}

/** The value of a field whose slot gave `undefined`, now that its initializer has given `initial`. */
function settle(plan: Plan, data: Data, declaration: Declaration, initial: unknown): unknown {
  const slot = plan.slots[declaration.index as number] as Slot;
  const raw = readKey(data, slot.key);
  if (!slot.waits(raw)) return undefined;
  // Where a subclass has redeclared the attribute, it is for that declaration to find it missing.
  if (initial !== undefined || slot.declaration !== declaration) return initial;
  try {
    return slot.absent(raw);
  } catch (error) {
    throw diagnose(plan, data, plan.slots.length, declaration.index, error);
  }
}

/** Leaves with `instance` what its fields and its `toPlain` will need. */
export function handOver(plan: Plan, instance: object, data: Data, values: readonly unknown[]): void {
  const { cls, last } = plan;
  cls[DISCRIMINATOR]?.remember(instance, data);
  if (last)
    new HandOff(instance, { values, last, settle: (declaration, initial) => settle(plan, data, declaration, initial) });
}
