import { diagnose } from './diagnose.js';
import { writeFields } from './fields.js';
import { HandOff } from './hand-off.js';
import { expectData } from './issues.js';
import { collectKeyIssues } from './keys.js';
import { enter, leave } from './nesting.js';
import { createPlan } from './plan.js';
import {
  type Builder,
  type Data,
  type Declaration,
  type ModelType,
  type Plan,
  readKey,
  type Slot,
} from './protocol.js';
import { unroll } from './unroll.js';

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

function handOff(plan: Plan, instance: object, data: Data, values: readonly unknown[]): void {
  const { last } = plan;
  new HandOff(instance, { values, last, settle: (declaration, initial) => settle(plan, data, declaration, initial) });
}

function expectKeys(plan: Plan, data: Data): void {
  if (collectKeyIssues([], plan, data).length > 0) throw diagnose(plan, data, plan.slots.length);
}

function createBuilder(cls: ModelType): Builder {
  const plan = createPlan(cls);
  const { slots, fields, last } = plan;
  const fail = (data: Data, at: number, error: unknown): Error => diagnose(plan, data, at, at, error);

  function checkKeys(data: Data): void {
    if (cls['boundkit.dispatcher'] || cls.unknownKeys === 'reject') expectKeys(plan, data);
  }

  function read(data: unknown): unknown[] {
    const values: unknown[] = [];
    expectData(data);
    enter();
    try {
      for (const slot of slots) values.push(slot.read(readKey(data, slot.key)));
    } catch (error) {
      throw fail(data, values.length, error);
    } finally {
      leave();
    }
    checkKeys(data);
    return values;
  }

  function finish(instance: object, data: Data, values: readonly unknown[]): void {
    cls['boundkit.dispatcher']?.remember(instance, data);
    if (last) handOff(plan, instance, data, values);
  }

  function write(instance: object, data: unknown, values: readonly unknown[]): void {
    writeFields(instance, fields, values);
    finish(instance, data as Data, values);
  }

  const loop = (instance: object, data: unknown): void => write(instance, data, read(data));
  return { cls, slots, read, write, build: unroll(plan, { loop, fail, checkKeys, finish }) ?? loop };
}

const builders = new WeakMap<ModelType, Builder>();

/** The builder of `cls`, made at its first construction. */
export function builderOf(cls: ModelType): Builder {
  let builder = builders.get(cls);
  if (!builder) {
    builder = createBuilder(cls);
    builders.set(cls, builder);
    // The map is all that a frozen class has, but only a property is a constant that the engine can see through.
    Reflect.defineProperty(cls, 'boundkit.builder', { value: builder });
  }
  return builder;
}
