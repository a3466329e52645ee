import { expectThat, label } from '../../../support/misuse.js';
import type { Method } from '../../../support/types.js';
import { isFunction, isKey } from '../../../support/values.js';
import { refusal } from '../build/issues.js';
import type { Converter, Declaration, ModelType, Slot } from '../build/model-class.js';
import { typeTakenAsIs } from '../factories/conversions.js';
import { converterFor } from '../factories/kind-of.js';
import { force } from '../factories/lazy.js';
import { isSchema } from '../factories/schema.js';
import type { Attribute } from '../factories/types.js';

export const MISSING = 'is missing';

function converterOn(cls: ModelType, { name, kind, factory }: Attribute): Converter {
  if (kind === 'static') return converterFor(kind, factory);
  if (!isKey(factory)) return (raw) => (factory as Method)(cls, raw);
  const api = `classFactory on ${label(name)}`;
  let known = cls[factory];
  expectThat(known, api, `${cls.name}.${String(factory)}`, 'a static method', known);
  let convert = converterFor(api, known);
  return (raw) => {
    // The static is read each time, so that a spy or an override on the class is seen.
    const current = cls[factory];
    if (current !== known) convert = converterFor(api, current);
    known = current;
    return convert.call(cls, raw);
  };
}

/** The rules for one attribute of `cls`. Both the generated and the looping reader do no more than call them. */
export function createSlot(cls: ModelType, declaration: Declaration): Slot {
  const { attribute, field } = declaration;
  const { key, kind, factory, optional, nullable, default: fallback } = attribute;
  const convert = converterOn(cls, attribute);
  const waits = (raw: unknown): boolean =>
    !!field && fallback === undefined && (raw === undefined || (raw === null && !nullable));

  function absent(raw: unknown): unknown {
    // A variant that is built directly needs no tag, even where the tag is an attribute too.
    const tag = cls['boundkit.dispatcher']?.tagsOf(cls).find(([tagKey]) => tagKey === key);
    if (tag) return convert(tag[1]);
    if (optional) return undefined;
    if (!nullable && isSchema(force(isKey(factory) ? cls[factory] : factory))) return convert(raw);
    throw refusal(raw === null ? 'has no value' : MISSING);
  }

  function readNothing(raw: unknown): unknown {
    if (raw === null && nullable) return null;
    if (fallback !== undefined) return isFunction(fallback) ? fallback() : fallback;
    return waits(raw) ? undefined : absent(raw);
  }

  return {
    declaration,
    key,
    passes: kind === 'static' ? typeTakenAsIs(factory) : undefined,
    waits,
    absent,
    read: (raw) => (raw === undefined || raw === null ? readNothing(raw) : convert(raw)),
  };
}
