import { misuse, sortOf } from '../../support/misuse.js';
import { isClass, isFunction, isNative, isObject } from '../../support/values.js';
import { isModel } from '../core/model-class.js';
import { bigint } from './bigint.js';
import { boolean } from './boolean.js';
import { classKind } from './class.js';
import { date } from './date.js';
import { describedBy, type Kind } from './kind.js';
import { modelKind } from './model.js';
import { number } from './number.js';
import { takerOf } from './parameters.js';
import { isSchema, schemaKind } from './schema.js';
import { string } from './string.js';

/** Called as they are, these five accept anything: `Number('')` is 0, and `Boolean('no')` is true. */
const CONVERSIONS: Record<string, Kind> = {
  String: string,
  Number: number,
  Boolean: boolean,
  BigInt: bigint,
  Date: date,
};

/** Those of another realm count too, and so does the `Date` that fake timers put in place of the real one. */
function conversionFor(factory: { readonly name: string }): Kind | undefined {
  if (factory === Date || (Object.hasOwn(factory, 'isFake') && 'UTC' in factory)) return date;
  const { name } = factory;
  const isBuiltIn =
    Object.hasOwn(CONVERSIONS, name) && (factory === Reflect.get(globalThis, name) || isNative(factory));
  return isBuiltIn ? CONVERSIONS[name] : undefined;
}

/** Effect makes its schemas functions that do nothing. Only those of its `Class` are constructors that check. */
function isEffectSchema(value: unknown): boolean {
  return isObject(value) && 'ast' in value && 'pipe' in value && !(isClass(value) && takerOf(value));
}

function hintFor(value: unknown): string {
  if (!isObject(value))
    return value == null ? 'For a class that is defined later, use lazy(() => …).' : 'Use oneOf(…).';
  if (Array.isArray(value)) return 'For a list use listOf(…), and for a choice oneOf(…).';
  return 'For an enum use oneOf(Enum), and for a nested object attributes({…}).';
}

/** What `factory` is, as the engine uses it. */
export function kindOf(api: string, factory: unknown): Kind {
  if (isModel(factory)) return modelKind(factory);
  if (isSchema(factory)) return schemaKind(api, factory);
  if (isEffectSchema(factory)) throw misuse(api, 'an Effect schema must be wrapped as a Standard Schema first.');
  if (isFunction(factory)) {
    return (
      describedBy(factory) ??
      conversionFor(factory) ??
      (isClass(factory) ? classKind(factory) : { read: factory, code: factory })
    );
  }
  const wanted = 'a function, a class or a Standard Schema';
  throw misuse(api, `the factory must be ${wanted}, but it is ${sortOf(factory)}. ${hintFor(factory)}`);
}
