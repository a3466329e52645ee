import type { Builder, Frame, MergedMap } from '../core/types.js';
import { setterOf, start } from './fields.js';
import { generatedParts } from './generated.js';
import { readAll } from './loop.js';

/** The builder for `merged`: generated code where that is allowed, and loops where it is not. */
export function createBuilder<P extends MergedMap>(merged: P): Builder<P> {
  const { cls, remember } = merged;
  const loop = {
    read: (data: unknown): Frame => readAll(merged, data),
    build: (instance: object, data: unknown): undefined => start(builder, instance, readAll(merged, data)),
  };
  const generated = generatedParts(merged, loop);
  const setters = generated?.setters ?? [];
  for (const level of generated ? [] : merged.levels) setters[level.fields[0].order] = setterOf(merged, level);
  const readValues = generated?.read ?? loop.read;
  const read = remember ? (data: unknown): Frame => remember(() => readValues(data)) : readValues;
  const builder: Builder<P> = {
    cls,
    merged,
    create: generated?.create ?? ((data) => new cls(data)),
    createIfUsual: generated?.createIfUsual ?? (() => undefined),
    read,
    build: generated?.build ?? ((instance, data) => start(builder, instance, read(data))),
    setters,
  };
  return builder;
}
