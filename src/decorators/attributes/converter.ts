import { expectThat } from '../../introspect/misuse.js';
import { isClass, isFunction } from '../../introspect/values.js';
import { conversionFor } from './conversions.js';
import { mismatch } from './issues.js';
import { type Converter, isModel } from './protocol.js';
import { isSchema, validate } from './standard-schema.js';

/** The function that applies `factory` to a raw value. A plain function is its own. */
export function converterFor(api: string, factory: unknown): Converter {
  if (isModel(factory)) return (raw) => (raw instanceof factory ? raw : factory.from(raw));
  if (isSchema(factory)) return (raw) => validate(factory, raw);
  const wanted = 'a function, a class or a Standard Schema (for a class that is defined later, use lazy)';
  expectThat(isFunction(factory), api, 'the factory', wanted, factory);
  const conversion = conversionFor(factory);
  if (conversion || !isClass(factory)) return conversion ?? factory;
  return (raw) => {
    // `new RegExp(null)` would succeed.
    if (raw == null) throw mismatch('a value', raw);
    return raw instanceof factory ? raw : Reflect.construct(factory, [raw]);
  };
}
