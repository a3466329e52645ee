import { misuse, sortOf } from '../../../support/misuse.js';
import type { AnyClass } from '../../../support/types.js';
import { isClass, isFunction, isObject } from '../../../support/values.js';
import { mismatch } from '../build/issues.js';
import { type Converter, isModel } from '../build/model-class.js';
import { conversionFor } from './conversions.js';
import { isSchema, validate } from './schema.js';

/** Classes that have been built from text or a number. The fields of such an instance would not read back. */
export const builtFromScalars = new WeakSet<object>();

/** What `cls` must be given, where the built-in would take anything: `new Uint8Array('de:ad')` is an empty array. */
function wantedBy(cls: AnyClass, raw: unknown): string | false {
  if (cls === RegExp) return typeof raw !== 'string' && 'a string';
  if (cls === Object) return !isObject(raw) && 'an object';
  const takesList = cls === Array || cls === Set || cls === Map || 'BYTES_PER_ELEMENT' in cls;
  return takesList ? !Array.isArray(raw) && 'a list' : raw == null && 'a value';
}

function construct(cls: AnyClass, raw: unknown): unknown {
  if (raw instanceof cls) return raw;
  const wanted = wantedBy(cls, raw);
  if (wanted) throw mismatch(wanted, raw);
  if (!isObject(raw)) builtFromScalars.add(cls);
  return Reflect.construct(cls, [raw]);
}

/** The function that applies `factory` to a raw value. A plain function is its own. */
export function converterFor(api: string, factory: unknown): Converter {
  if (isModel(factory)) return (raw) => (raw instanceof factory ? raw : factory.from(raw));
  if (isSchema(factory)) return (raw) => validate(factory, raw);
  if (isFunction(factory))
    return conversionFor(factory) ?? (isClass(factory) ? (raw) => construct(factory, raw) : factory);
  const hint = isObject(factory)
    ? 'For a list use listOf(…), and for a nested object attributes({…}).'
    : 'For a class that is defined later, use lazy(() => …).';
  throw misuse(
    api,
    `the factory must be a function, a class or a Standard Schema, but it is ${sortOf(factory)}. ${hint}`,
  );
}
