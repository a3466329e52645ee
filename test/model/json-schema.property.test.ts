import { schemaOf, toPlain } from 'boundkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { model, placesIn, realize } from './generated-models.js';
import { DRAFTS, validatorOf } from './validators.js';

// Ajv skips a property of this name, so it is no judge of one.
const judgeable = model.filter((description) => !JSON.stringify(description).includes('__proto__'));
const damage = fc.tuple(
  fc.nat(),
  fc.constantFrom(undefined, null, 'a', '7', 7, 300, 1.5, true, [], ['a'], {}, { a: 1 }),
);

test.each(DRAFTS)('%s: what the input schema accepts is read, and what is written fits the output schema', (target) => {
  const verdicts = { accepted: 0, refused: 0 };
  fc.assert(
    fc.property(
      judgeable,
      fc.gen(),
      fc.array(damage, { minLength: 8, maxLength: 8 }),
      fc.boolean(),
      (description, gen, damages, roundTrip) => {
        const { factory, data } = realize(description, { roundTrip });
        const [input, output] = ['input', 'output'].map((side) => validatorOf(factory, side, target));
        const text = JSON.stringify(gen(() => data));
        expect(input(JSON.parse(text)) || input.errors).toBe(true);

        for (const [at, value] of [[undefined], ...damages]) {
          const json = JSON.parse(text);
          const places = [...placesIn(json), [json, 'extra']];
          if (at !== undefined) Reflect.set(...places[at % places.length], value);
          const sent = JSON.parse(JSON.stringify(json));
          const isAccepted = input(sent);
          verdicts[isAccepted ? 'accepted' : 'refused']++;
          const read = schemaOf(factory, isAccepted ? { source: 'json' } : {})['~standard'].validate(sent);
          if (isAccepted) expect(read.issues).toBeUndefined();
          if (read.value) expect(output(toPlain(read.value)) || output.errors).toBe(true);
        }
      },
    ),
    { seed: target.length, numRuns: 100 },
  );
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(200);
});
