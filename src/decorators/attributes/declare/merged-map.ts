import { misuse } from '../../../support/misuse.js';
import { fieldsOf } from '../build/fields.js';
import { HandOff } from '../build/frames.js';
import type { ModelType, Plan } from '../build/model-class.js';
import { allDeclarations, identityOf, inForce } from './declarations.js';
import { createSlot } from './rule.js';

/** Merges the attributes of `cls`. It checks the statics, which have no values yet when the decorators run. */
export function createPlan(cls: ModelType): Plan {
  const { unknownKeys = 'ignore' } = cls;
  if (unknownKeys !== 'ignore' && unknownKeys !== 'reject')
    throw misuse(cls.name, "unknownKeys must be 'ignore' or 'reject'.");
  const all = allDeclarations(cls);
  const winners = inForce(all);
  const places = winners.map(identityOf);
  for (const declaration of all) {
    declaration.index = places.indexOf(identityOf(declaration));
    declaration.take = HandOff.take;
  }
  return {
    cls,
    slots: winners.map((declaration) => createSlot(cls, declaration)),
    keys: new Set(winners.map(({ attribute }) => attribute.key)),
    fields: fieldsOf(
      cls.prototype,
      all.filter(({ direct }) => direct),
    ),
    last: all.filter(({ direct }) => !direct).pop(),
  };
}
