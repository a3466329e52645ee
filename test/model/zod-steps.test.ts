import { attributes, Model, toPlain, tryFrom } from 'boundkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { unhandledIn } from '../support/rejections.js';
import { errorOf, linesOf, readAs } from './issues.js';

const fail = () => {
  throw new Error('down');
};
const reject = async () => fail();
const same = (value) => value;

/** Each gives a schema that takes any text, and runs `step` on it. */
const stepsOf4 = (z) => ({
  refine: (step) => z.string().check(z.refine(step)),
  superRefine: (step) => z.string().check(z.superRefine(step)),
  check: (step) => z.string().check(z.check(step)),
  'bare check': (step) => z.string().check(step),
  custom: (step) => z.custom(step),
  transform: (step) => z.pipe(z.string(), z.transform(step)),
  preprocess: (step) => z.pipe(z.transform(step), z.any()),
  codec: (step) => z.codec(z.string(), z.any(), { decode: step, encode: String }),
  property: (step) => z.string().check(z.property('length', z.custom(step))),
  promise: (step) => z.promise(z.custom(step)),
});
const STEPS_OF_3 = {
  refine: (step) => z3.string().refine(step),
  superRefine: (step) => z3.string().superRefine(step),
  custom: (step) => z3.custom(step),
  transform: (step) => z3.string().transform(step),
};

describe.each([
  ['zod 4', z, stepsOf4(z)],
  ['zod/mini', mini, stepsOf4(mini)],
  ['zod 3', z3, STEPS_OF_3],
])('%s', (_, z, steps) => {
  const throwing = steps.refine(fail);
  const refined = (schema, step) => schema.refine?.(step) ?? schema.check(z.refine(step));

  /** Each puts a schema for text in a larger one, and gives data that reaches it. */
  const places = {
    alone: (part) => [part, 'a'],
    'in an object': (part) => [z.object({ a: part }), { a: 'a' }],
    'in a list': (part) => [z.array(part), ['a', 'b']],
    'in a lazy schema': (part) => [z.lazy(() => z.array(part)), ['a']],
    'in a set': (part) => [z.set(part), new Set('ab')],
    'as a key': (part) => [z.record(part, z.any()), { a: 1 }],
    'in a choice before one that fits': (part) => [z.union([part, z.string()]), 'a'],
    'in a choice before one that throws': (part) => [z.union([part, throwing]), 'a'],
    'before a key that throws': (part) => [z.object({ a: part, b: throwing }), { a: 'a', b: 'b' }],
    'before an item that throws': (part) => [z.tuple([z.array(part), throwing]), [['a'], 'b']],
    'beside a half that throws': (part) => [z.intersection(part, throwing), 'a'],
    'before a refinement that throws': (part) => [refined(part, fail), 'a'],
    'before a refinement that rejects': (part) => [refined(part, reject), 'a'],
    'in a variant': (part) => [
      z.discriminatedUnion('is', [z.object({ is: z.literal(1), a: part, b: throwing })]),
      { is: 1, a: 'a', b: 'b' },
    ],
    'in an object that holds itself': (part) => {
      const Tree = z.object({
        get below() {
          return z.array(Tree);
        },
        a: part,
        b: z.optional(throwing),
      });
      return [Tree, { below: [{ below: [], a: 'a' }], a: 'a', b: 'b' }];
    },
  };

  describe.each(Object.keys(steps))('%s', (name) => {
    test.each(Object.keys(places))('that rejects %s leaves no rejection', async (place) => {
      const unhandled = await unhandledIn(() => {
        for (const step of [reject, () => reject()]) {
          const [value, raw] = places[place](steps[name](step));
          expect(() => attributes({ value, size: Number }).from({ value: raw })).toThrow(/size: is missing/);
        }
      });
      expect(unhandled).toEqual([]);
    });

    test('that is async is a fault of the program', () => {
      const Holder = attributes({ value: z.object({ a: steps[name](async () => true) }) });
      expect(() => tryFrom(Holder, { value: { a: 'a' } })).toThrow(/the schema is async/);
    });
  });

  test('an async fallback of a value that is then refused leaves no rejection', async () => {
    const a = z === mini ? z.catch(z.string(), reject) : z.string().catch(reject);
    const unhandled = await unhandledIn(() => errorOf(() => readAs(z.object({ a, b: z.number() }), { a: 1 })));
    expect(unhandled).toEqual([]);
  });

  test('a schema with steps gives the values and the issues that it gives alone', () => {
    const schema = z.object({
      at: z.instanceof(Date),
      name: refined(z.string('no name'), (name) => name !== 'x'),
      size: steps.transform((text) => text.length),
      more: z.optional(z.lazy(() => schema)),
    });
    const good = { at: new Date(0), name: 'a', size: 'abc' };
    const bad = { at: 1, name: 'x', more: { at: good.at, size: 'a' } };
    expect(readAs(schema, { ...good, more: good })).toEqual(schema.parse({ ...good, more: good }));
    expect(errorOf(() => readAs(schema, bad)).issues).toEqual(
      schema.safeParse(bad).error.issues.map(({ path, message }) => ({ path: ['value', ...path], message })),
    );
  });

  test('a schema that makes new parts without end is read', () => {
    const node = () =>
      z.object({
        get next() {
          return z.optional(node());
        },
      });
    expect(readAs(node(), { next: { next: {} } })).toEqual({ next: { next: {} } });
  });
});

describe.each([
  ['zod 4', z],
  ['zod/mini', mini],
])('%s', (_, z) => {
  test.each([
    ['overwrite', z.string().check(z.overwrite(reject))],
    ['format', z.stringFormat('free', reject)],
  ])('an async %s leaves no rejection', async (_, a) => {
    const unhandled = await unhandledIn(() => errorOf(() => readAs(z.object({ a, b: z.number() }), { a: 'a' })));
    expect(unhandled).toEqual([]);
  });

  test('a bare function as a check gives its issue', () => {
    const schema = z.string().check(({ value, issues }) => {
      if (value === '') issues.push({ code: 'custom', input: value, message: 'is empty' });
    });
    expect([readAs(schema, 'a'), linesOf(() => readAs(schema, ''))]).toEqual(['a', ['value: is empty']]);
  });

  test('a part that is not defined yet is no obstacle until data reaches it', () => {
    const early = z.object({
      get later() {
        return later;
      },
    });
    const schema = z.object({ early: z.optional(early) });
    expect(readAs(schema, {})).toEqual({});
    const later = z.string();
    expect(readAs(schema, { early: { later: 'a' } })).toEqual({ early: { later: 'a' } });
  });

  test('a choice that fits at once is taken, though one before it is async', () => {
    expect(readAs(z.union([z.promise(z.string()), z.custom(async () => false), z.string()]), 'a')).toBe('a');
  });

  test('a step that throws after an async one is the issue', () => {
    const schema = z.tuple([z.custom(async () => true), z.custom(fail)]);
    expect(linesOf(() => readAs(schema, [1, 2]))).toEqual(['value: down']);
  });

  test('a function keeps the async checks of its calls', async () => {
    const output = z.promise(z.custom(async (size) => size > 0));
    const { run } = readAs(z.object({ run: z.function({ input: [], output }), a: z.custom(same) }), {
      run: async () => 1,
      a: 1,
    });
    expect(await run()).toBe(1);
  });

  test('an id still names its schema, and a message can use its metadata', () => {
    const error = (issue) => z.globalRegistry.get(issue.inst).title;
    const part = z.object({ a: z.custom(same) }, { error }).check(z.meta({ id: 'part', title: 'A part' }));
    onTestFinished(() => void z.globalRegistry.remove(part));
    expect([part, z.array(part)].flatMap((schema) => linesOf(() => readAs(schema, [1])))).toEqual([
      'value: A part',
      'value[0]: A part',
    ]);
    expect(z.globalRegistry._idmap.get('part')).toBe(part);
  });
});

test("under zod's compiler too, an async choice leaves no rejection, and the one that fits is taken", async () => {
  await import('zod/compile');
  onTestFinished(() => void z.config({ postProcessor: undefined }));
  const schema = z.union([z.promise(z.custom(fail)), z.custom(reject), z.string()]);
  const unhandled = await unhandledIn(() => expect(['a', 'b'].map((raw) => readAs(schema, raw))).toEqual(['a', 'b']));
  expect(unhandled).toEqual([]);
});

test('a value that is in the data twice is read twice, each time', () => {
  const step = vi.fn(same);
  const item = z.object({ a: z.any().transform(step), b: z.object({ c: z.custom(same) }).optional() });
  const shared = { a: 1 };
  const schema = z.array(item);
  for (let count = 0; count < 3; count++) readAs(schema, [shared, shared]);
  expect(step).toHaveBeenCalledTimes(6);
});

test('a lazy schema that has been used is read as before', () => {
  const schema = z.json();
  expect(readAs(schema, schema.parse({ a: [1] }))).toEqual({ a: [1] });
});

describe("zod 3's promise", () => {
  const schema = z3.object({ a: z3.promise(z3.string().refine(async (text) => text !== '')), b: z3.number() });

  test('is a value, which is checked when it settles', async () => {
    await expect(readAs(schema, { a: Promise.resolve('a'), b: 1 }).a).resolves.toBe('a');
    await expect(readAs(schema, { a: Promise.resolve(''), b: 1 }).a).rejects.toThrow('Invalid input');
  });

  test('leaves no rejection beside a bad value', async () => {
    expect(await unhandledIn(() => errorOf(() => readAs(schema, { a: Promise.resolve(1) })))).toEqual([]);
  });
});

describe('whether a schema may rearrange its data', () => {
  class Saved extends Model {
    static roundTrip = true;
  }
  /** Only their order tells these rows apart, so a save is refused if `part` may have changed that. */
  function saveRowsWith(z, part) {
    const rows = z.array(z.object({ n: z.number().transform((n) => -n), parts: z.array(part) }));
    const table = attributes({ rows }, Saved).from({ rows: [1, 2].map((n) => ({ n, parts: [], x: n })) });
    table.rows.shift();
    try {
      return toPlain(table).rows;
    } catch (error) {
      return error.message;
    }
  }
  const refusal = expect.stringMatching(/unknown keys would be lost/);

  describe.each([
    ['zod 4', z],
    ['zod 3', z3],
  ])('%s', (_, z) => {
    const Tree = z.lazy(() => z.object({ below: z.array(Tree) }));
    const endless = () => z.lazy(() => z.array(endless()));

    test.each([
      ['a plain object', z.object({ a: z.string().default('a') }), false],
      ['a refinement', z.object({ a: z.custom(same) }).refine(same), false],
      ['a pipe', z.any().pipe(z.object({})), false],
      ['a trimmed value', z.record(z.string(), z.string().trim()), false],
      ['a lazy schema', Tree, false],
      ['a transform', z.array(z.object({}).transform(same)), true],
      ['a preprocess', z.object({ a: z.preprocess(same, z.any()) }), true],
      ['a transform in a lazy schema', z.lazy(() => z.any().transform(same)), true],
      ['a trimmed key', z.record(z.string().trim(), z.string()), true],
      ['a lazy schema that is not defined yet', z.lazy(fail), true],
      ['a schema without end', endless(), true],
    ])('%s', (_, schema, mayRearrange) => {
      expect(saveRowsWith(z, schema)).toEqual(mayRearrange ? refusal : [{ n: 2, parts: [], x: 2 }]);
    });
  });

  test.each([
    ['a codec', z.codec(z.any(), z.any(), { decode: same, encode: same })],
    ['an overwrite', z.object({}).overwrite(same)],
    ["zod/mini's transform", mini.transform(same)],
  ])('%s may', (_, schema) => {
    expect(saveRowsWith(z, schema)).toEqual(refusal);
  });
});
