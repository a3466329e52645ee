import { setterOf, start } from './fields.js';
import { generatedParts } from './generated.js';
import { readAll } from './loop.js';
import type { Builder, Frame, Plan } from './types.js';

/** The builder for `plan`: generated code where that is allowed, and loops where it is not. */
export function createBuilder<P extends Plan>(plan: P): Builder<P> {
  const { cls } = plan;
  const loop = {
    read: (data: unknown): Frame => readAll(plan, data),
    build: (instance: object, data: unknown): undefined => start(builder, instance, readAll(plan, data)),
  };
  const generated = generatedParts(plan, loop);
  const setters = generated?.setters ?? [];
  for (const level of generated ? [] : plan.levels) setters[level.fields[0]?.order as number] = setterOf(plan, level);
  const read = generated?.read ?? loop.read;
  const builder: Builder<P> = {
    cls,
    plan,
    create: generated?.create ?? ((data) => new cls(data)),
    read,
    build: generated?.build ?? ((instance, data) => start(builder, instance, read(data))),
    setters,
  };
  return builder;
}
