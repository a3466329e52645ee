import { hasStatics } from '../introspect/lineage.js';
import { expectList, expectThat } from '../support/misuse.js';
import { type CheckedOptions, optionsIn } from '../support/options.js';
import type { AnyClass } from '../support/types.js';
import { isObject } from '../support/values.js';
import { orThrow } from './core/issues.js';
import { isModel } from './core/model-class.js';
import { meet, type Options, withOptions } from './core/progress.js';
import { anotherRelease, firstToJSON } from './declare/declarations.js';
import type { Plain, PlainObject } from './write/plain.js';
import { writer } from './write/write.js';
import { writeModel } from './write/write-model.js';

type PlainOptions = {
  /** `true` writes secret attributes. `false` leaves them out even of a `roundTrip` model. */
  readonly secrets?: boolean | undefined;
  /** Classes whose instances are left as they are, for a database driver. */
  readonly passThrough?: readonly (AnyClass<unknown> | BigIntConstructor)[] | undefined;
};

/** `Json`, unless the options `O` may leave instances in it. */
type Written<O, Json, Otherwise> = O extends object ? ('passThrough' extends keyof O ? Otherwise : Json) : Json;

function plainOptionsIn(argument: unknown): Options {
  const { secrets, passThrough } = optionsIn<PlainOptions>(argument);
  expectThat(secrets === undefined || typeof secrets === 'boolean', 'toPlain', 'secrets', 'a boolean', secrets);
  if (passThrough !== undefined) expectList('toPlain', 'passThrough', 'classes', hasStatics, passThrough);
  // What is left out stays as it is, for the `toPlain(this)` in a nested model's own `toJSON`.
  return { ...(secrets !== undefined && { secrets }), ...(passThrough && { passThrough }) };
}

function write(value: unknown, options?: Options): unknown {
  const cls = value?.constructor;
  if (!isModel(cls)) return orThrow(writer.any(value));
  // A model's own `toJSON` may well be what is calling.
  if (meet(cls['boundkit.model']())) return orThrow(writeModel(value as object, writer));
  if (options?.passThrough || options?.secrets) throw anotherRelease('toPlain');
  return firstToJSON(cls).call(value);
}

/**
 * JSON-safe data from a model, or from anything that holds models: attributes under their source keys, with the tag
 * that was read, and without secrets. `from` reads it back. What JSON cannot hold, and a cycle, is an `AttributeError`.
 *
 * @example
 * Lease.from(toPlain(lease)); // equal to lease
 * toPlain(row, { passThrough: [Date] });
 */
export function toPlain<O = unknown>(
  value: { toJSON(): PlainObject },
  options: O & CheckedOptions<O, PlainOptions>,
): Written<O, PlainObject, Record<string, unknown>>;
export function toPlain<O = unknown>(
  value: unknown,
  options: O & CheckedOptions<O, PlainOptions>,
): Written<O, Plain, unknown>;
export function toPlain(value: { toJSON(): PlainObject }): PlainObject;
export function toPlain(value: unknown): Plain;
export function toPlain(value: unknown, argument?: unknown): unknown {
  if (!isObject(argument)) return write(value);
  const options = plainOptionsIn(argument);
  return withOptions(options, () => write(value, options));
}
