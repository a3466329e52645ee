import { createPlan } from '../declare/merged-map.js';
import { writeFields } from './fields.js';
import { HandOff } from './frames.js';
import { unroll } from './generated.js';
import { asProgram, expectData } from './issues.js';
import { collectKeyIssues } from './keys.js';
import { enter, leave } from './limits.js';
import { diagnose } from './loop.js';
import { type Builder, type Data, type ModelType, type Plan, readKey } from './model-class.js';
import { settle } from './settle.js';

function handOff(plan: Plan, instance: object, data: Data, values: unknown[]): void {
  const { last } = plan;
  new HandOff(instance, {
    values,
    last,
    settle: (declaration, initial) => settle(plan, data, values, declaration, initial),
  });
}

function expectKeys(plan: Plan, data: Data, values: unknown[]): void {
  if (collectKeyIssues([], plan, data).length > 0) throw diagnose(plan, data, values, plan.slots.length);
}

function createBuilder(cls: ModelType): Builder {
  const plan = createPlan(cls);
  const { slots, fields, last } = plan;
  const fail = (data: Data, values: unknown[], at: number, error: unknown): Error =>
    diagnose(plan, data, values, at, at, error);

  function checkKeys(data: Data, values: unknown[]): void {
    if (cls['boundkit.dispatcher'] || cls.unknownKeys === 'reject') expectKeys(plan, data, values);
  }

  function read(data: unknown): unknown[] {
    const values: unknown[] = [];
    expectData(data);
    enter();
    try {
      for (const slot of slots) values.push(slot.read(readKey(data, slot.key)));
    } catch (error) {
      throw fail(data, values, values.length, error);
    } finally {
      leave();
    }
    checkKeys(data, values);
    return values;
  }

  function finish(instance: object, data: Data, values: unknown[]): void {
    cls['boundkit.dispatcher']?.remember(cls, instance, data);
    if (last) handOff(plan, instance, data, values);
  }

  function write(instance: object, data: unknown, values: unknown[]): void {
    writeFields(instance, fields, values);
    finish(instance, data as Data, values);
  }

  const loop = (instance: object, data: unknown): void => write(instance, data, read(data));
  return { cls, slots, read, write, build: unroll(plan, { fail, checkKeys, finish }) ?? loop };
}

const builders = new WeakMap<ModelType, Builder>();

/** The builder of `cls`, made at its first construction. */
export function builderOf(cls: ModelType): Builder {
  let builder = builders.get(cls);
  if (!builder) {
    builder = asProgram(() => createBuilder(cls));
    builders.set(cls, builder);
    // The map is all that a frozen class has, but only a property is a constant that the engine can see through.
    Reflect.defineProperty(cls, 'boundkit.builder', { value: builder });
  }
  return builder;
}
