import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { schemaOf } from 'boundkit';

const OPTIONS = {
  strictTypes: false,
  strictTuples: false,
  ownProperties: true,
  addUsedSchema: false,
  code: { optimize: false },
};
const AJV = {
  'draft-2020-12': addFormats(new Ajv2020(OPTIONS)),
  'draft-07': addFormats(new Ajv(OPTIONS)),
};
export const DRAFTS = Object.keys(AJV);

export const jsonSchemaOf = (cls, side, target = 'draft-2020-12', options = {}) =>
  schemaOf(cls, options)['~standard'].jsonSchema[side]({ target });

/** Ajv's judge for one side of `cls`. Compiling also checks the schema against its draft. */
export const validatorOf = (cls, side, target = 'draft-2020-12', options = {}) =>
  AJV[target].compile(jsonSchemaOf(cls, side, target, options));

/** The same for the input, with the option that Fastify sets: this judge converts the data in place, to make it fit. */
export const coercingValidatorOf = (cls, target) =>
  addFormats(new (target === 'draft-07' ? Ajv : Ajv2020)({ ...OPTIONS, coerceTypes: 'array' })).compile(
    jsonSchemaOf(cls, 'input', target),
  );
