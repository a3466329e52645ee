import { type } from 'arktype';
import {
  attributes,
  classFactory,
  contextOf,
  discriminator,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  pipe,
  schemaOf,
  staticFactory,
  variant,
} from 'boundkit';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { coercingValidatorOf, DRAFTS, jsonSchemaOf, validatorOf } from './validators.js';

const propertyOf = (entry, side = 'input', target = undefined) =>
  jsonSchemaOf(attributes({ a: entry }), side, target).properties.a;
const [STRING, NUMBER] = [{ type: 'string' }, { type: 'number' }];

class Account extends Model {
  static keyStyle = 'snake_case';
  static unknownKeys = 'reject';
  @staticFactory(String, { jsonSchema: { description: 'Shown.', minLength: 1 } }) displayName!: string;
  @staticFactory(Number, { default: 3 }) retries!: number;
  @staticFactory(listOf(URL)) links: URL[] = [];
  @staticFactory(Date, { nullable: true }) seenAt!: Date | null;
  @optional(oneOf('a', 'b'), { path: ['meta', 'plan'] }) plan?: string;
  @staticFactory(String, { secret: true, default: 'hunter2' }) password!: string;
}

test('input is the JSON that is read, and output what toPlain writes', () => {
  const shared = {
    display_name: { ...STRING, description: 'Shown.', minLength: 1 },
    links: { type: 'array', items: { ...STRING, format: 'uri' } },
    seen_at: { type: ['string', 'null'], format: 'date-time' },
  };
  const meta = { type: 'object', properties: { plan: { ...STRING, enum: ['a', 'b'] } } };
  expect(jsonSchemaOf(Account, 'input')).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      ...shared,
      retries: { ...NUMBER, default: 3 },
      meta: { ...meta, additionalProperties: false },
      password: STRING,
    },
    required: ['display_name', 'seen_at'],
    additionalProperties: false,
  });
  expect(jsonSchemaOf(Account, 'output', 'draft-07')).toStrictEqual({
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'object',
    properties: { ...shared, retries: NUMBER, meta },
    required: ['display_name', 'retries', 'links', 'seen_at'],
  });
});

test('each call gives a tree of its own', () => {
  jsonSchemaOf(Account, 'input').properties.links.items.format = 'changed';
  expect(jsonSchemaOf(Account, 'input').properties.links.items.format).toBe('uri');
});

test.each(['draft-04', 'toString', undefined])('the target %s is refused', (target) => {
  expect(() => schemaOf(Account)['~standard'].jsonSchema.input({ target })).toThrow(
    /the target must be one of 'draft-2020-12'/,
  );
});

test.each([
  ['a function', (raw) => raw, {}, {}],
  ['a class function', classFactory((_, raw) => raw), {}, {}],
  ['a function with keywords', staticFactory(Math.abs, { jsonSchema: NUMBER, default: 1 }), NUMBER, NUMBER],
  ['serialize', staticFactory(Number, { serialize: String, default: 1 }), { ...NUMBER, default: '1' }, {}],
  ['a null default', staticFactory(Number, { default: null }), NUMBER, { type: ['number', 'null'] }],
  ['a map', mapOf(Number), ...Array(2).fill({ type: 'object', additionalProperties: NUMBER })],
  ['bytes', Int8Array, ...Array(2).fill({ type: 'array', items: { type: 'integer', minimum: -128, maximum: 127 } })],
  [
    'choices',
    oneOf(1, 'a', oneOf(2, Boolean)),
    ...Array(2).fill({ anyOf: [{ ...NUMBER, enum: [1, 2] }, { ...STRING, enum: ['a'] }, { type: 'boolean' }] }),
  ],
  ['zod', z.string().max(3).transform(Number), { ...STRING, maxLength: 3 }, {}],
  ['arktype', type('number > 1'), ...Array(2).fill({ ...NUMBER, exclusiveMinimum: 1 })],
  ['a schema that cannot describe itself', v.string(), {}, {}],
])('%s', (_, entry, input, output) => {
  expect([propertyOf(entry), propertyOf(entry, 'output')]).toStrictEqual([input, output]);
});

test("a secret's default is never shown, however deep", () => {
  const Inner = attributes({ pin: staticFactory(String, { default: 'hunter2' }), more: optional(lazy(() => Inner)) });
  for (const factory of [Inner, z.string().default('hunter2'), z.object({ default: z.string().default('hunter2') })]) {
    const text = JSON.stringify(jsonSchemaOf(attributes({ a: staticFactory(factory, { secret: true }) }), 'input'));
    expect(text).toContain('"type":"string"');
    expect(text).not.toContain('hunter2');
  }
});

test("what a nested model's own toJSON writes is not described", () => {
  class Point extends attributes({ x: Number }) {
    toJSON() {
      return this.x;
    }
  }
  expect([propertyOf(Point, 'output'), jsonSchemaOf(Point, 'output').required]).toEqual([{}, ['x']]);
});

describe.each(DRAFTS)('%s', (target) => {
  const accepted = (cls, values, options) => values.map(validatorOf(cls, 'input', target, options));
  const tree = (name, leaf) => {
    const Tree = attributes({ leaf, kids: optional(listOf(lazy(() => Tree)), { jsonSchema: { maxItems: 1 } }) });
    return Object.defineProperty(Tree, 'name', { value: name });
  };

  test.each(['Tree', 'a/b~c #%"', '__proto__', ''])('two recursive classes called %j stay apart', (name) => {
    const Both = attributes({ a: tree(name, Number), b: tree(name, String) });
    const [numbers, texts] = [1, 'x'].map((leaf) => ({ leaf, kids: [{ leaf }] }));
    const values = [
      { a: numbers, b: texts },
      { a: numbers, b: { leaf: 'x', kids: [numbers] } },
      { a: texts, b: texts },
    ];
    expect(accepted(Both, values)).toEqual([true, false, false]);
  });

  test("a field's own references still lead where they did", () => {
    const Chain = z.object({
      id: z.number(),
      get next() {
        return Chain.optional();
      },
    });
    const Named = z.string().meta({ id: `a/${target}` });
    const Holder = attributes({ id: String, chain: Chain, pair: z.object({ a: Named, b: Chain }) });
    const good = { id: 'a', chain: { id: 1, next: { id: 2 } }, pair: { a: 'x', b: { id: 3 } } };
    const values = [good, { ...good, chain: { id: 1, next: good } }, { ...good, pair: { a: 1, b: { id: 3 } } }];
    expect(accepted(Holder, values)).toEqual([true, false, false]);
  });

  test('a choice may contain itself', () => {
    const value = lazy(() => oneOf(Number, listOf(value), mapOf(value)));
    const values = [1, [{ a: [2] }], [{ a: ['x'] }]].map((a) => ({ a }));
    expect(accepted(attributes({ a: value }), values)).toEqual([true, true, false]);
  });

  test('classes that each use the one before twice give a small schema', () => {
    const Top = Array.from({ length: 24 }).reduce(
      (Below) => attributes({ a: optional(Below), b: optional(Below) }),
      Account,
    );
    expect(JSON.stringify(jsonSchemaOf(Top, 'input', target)).length).toBeLessThan(200_000);
  });

  describe('variants', () => {
    @discriminator('kind', { fallback: () => Other })
    class Shape extends attributes({ color: optional(String) }) {}
    @variant('dot', 0)
    class Dot extends attributes({ size: Number }, Shape) {}
    @variant('polygon')
    @discriminator('sides')
    class Polygon extends Shape {}
    variant(3)(attributes({ angle: Number }, Polygon));
    class Other extends Shape {}
    const values = [
      { kind: 'dot', size: 1 },
      { kind: 0 },
      { size: 1 },
      { kind: 'polygon', sides: 3, angle: 1 },
      { kind: 'polygon', sides: 4 },
      { sides: 3, angle: 1 },
      { kind: 'blob' },
      { kind: 'blob', color: 1 },
      { color: 'red' },
    ];

    test.each(
      [Shape, Dot, Polygon, Other].flatMap((cls) => [
        [cls, false],
        [cls, true],
      ]),
    )('the schema of %o accepts just what it reads (partial: %s)', (cls, partial) => {
      const { validate } = schemaOf(cls, { source: 'json', partial })['~standard'];
      expect(accepted(cls, values, { partial })).toEqual(values.map((value) => !validate(value).issues));
    });

    test('the root is an object that lists every key, and a nested one is just its alternatives', () => {
      const { type, properties, required } = jsonSchemaOf(Shape, 'input', target);
      expect([type, Object.keys(properties), required]).toEqual([
        'object',
        ['kind', 'color', 'size', 'sides', 'angle'],
        ['kind'],
      ]);
      expect(Object.keys(propertyOf(Shape, 'input', target))).toEqual(['anyOf']);
    });
  });
});

describe('openapi-3.0', () => {
  const NULL = { ...STRING, nullable: true, enum: [null] };
  const foreign = (schema) => ({
    '~standard': {
      validate: (value) => ({ value }),
      jsonSchema: {
        input({ target }) {
          if (target !== 'draft-07') throw new Error('unsupported');
          return schema;
        },
      },
    },
  });

  test.each([
    [staticFactory(Number, { nullable: true, default: 1 }), { ...NUMBER, nullable: true, default: 1 }],
    [oneOf('a', null), { ...STRING, nullable: true, enum: ['a', null] }],
    [oneOf(String, Number, null), { anyOf: [{ ...STRING, nullable: true }, NUMBER] }],
    [oneOf(null), NULL],
    [z.number().gt(1).nullable(), { ...NUMBER, nullable: true, minimum: 1, exclusiveMinimum: true }],
    [foreign({ const: 'a', examples: ['a'] }), { enum: ['a'], example: 'a' }],
    [foreign({ type: ['string', 'null'], maxLength: 1 }), { ...STRING, nullable: true, maxLength: 1 }],
    [foreign({ type: ['string', 'array'] }), { allOf: [{ anyOf: [STRING, { type: 'array', items: {} }] }] }],
    [foreign({ type: 'number', exclusiveMaximum: 5 }), { ...NUMBER, maximum: 5, exclusiveMaximum: true }],
  ])('has its own words: %#', (entry, schema) => {
    expect(propertyOf(entry, 'input', 'openapi-3.0')).toStrictEqual(schema);
  });

  test('a name means one schema, across sides and across classes', () => {
    const names = [Number, String, Number].flatMap((leaf) => {
      class Tree extends attributes({ leaf, next: optional(lazy(() => Tree)) }) {}
      return ['input', 'output'].flatMap((side) => Object.keys(jsonSchemaOf(Tree, side, 'openapi-3.0').definitions));
    });
    expect([new Set(names).size, names.slice(4)]).toEqual([4, names.slice(0, 2)]);
    expect(names.every((name) => /^_?Tree\w+$/.test(name))).toBe(true);
  });
});

test('a partial schema requires nothing and shows no default, and its output is by field name', () => {
  const [input, output] = ['input', 'output'].map((side) => jsonSchemaOf(Account, side, 'draft-07', { partial: true }));
  expect([input.required, input.properties.retries, output.required]).toEqual([undefined, NUMBER, undefined]);
  expect(Object.keys(output.properties)).toEqual(['displayName', 'retries', 'links', 'seenAt', 'plan']);
});

/** A schema of another library, which says `schema` of itself. */
const saying = (schema) => ({
  '~standard': { validate: (value) => ({ value }), jsonSchema: { input: () => schema, output: () => schema } },
});

const nullable = (factory, jsonSchema) => staticFactory(factory, { nullable: true, jsonSchema });

function expectUnconverted(target, entry, good, bad) {
  const accepts = coercingValidatorOf(attributes({ a: entry }), target);
  const sent = [null, ...good].map((a) => ({ a }));
  expect(structuredClone(sent).filter((each) => accepts(each))).toEqual(sent);
  expect(bad.filter((a) => accepts({ a }))).toEqual([]);
}

describe.each(DRAFTS)('null in %s', (target) => {
  const Point = attributes({ x: Number });

  test.each([
    [nullable(Number), { type: ['number', 'null'] }],
    [oneOf('a', 'b', null), { type: ['string', 'null'], enum: ['a', 'b', null] }],
    [nullable(z.literal(1)), { type: ['number', 'null'], enum: [1, null] }],
    [nullable(z.number().nullable()), { type: ['number', 'null'] }],
    [nullable(Number, { type: 'integer', title: 'A' }), { type: ['integer', 'null'], title: 'A' }],
    [nullable(String, { enum: ['a'] }), { type: ['string', 'null'], enum: ['a', null] }],
    [oneOf(null), { type: 'null' }],
    [nullable(Point), { anyOf: [{ type: 'object', properties: { x: NUMBER }, required: ['x'] }, { type: 'null' }] }],
  ])('is in the type of a scalar, and a choice beside a model: %#', (entry, schema) => {
    expect(['input', 'output'].map((side) => propertyOf(entry, side, target))).toStrictEqual([schema, schema]);
  });

  test.each([
    ['a string', nullable(String), ['', 'a'], [{}]],
    ['a boolean', nullable(Boolean), [false], ['a']],
    ['a bigint', nullable(BigInt), ['1', 0], ['a']],
    ['a list', nullable(listOf(Number)), [[], [0]], [['a']]],
    ['a function', nullable(Math.abs, NUMBER), [0], ['a']],
    ['a pipe', nullable(pipe(Number, z.int())), [0], [0.5]],
    ['choices', oneOf(Number, String, null), [0, '', '7'], [{}]],
    ['a model among choices', oneOf(Number, Point, null), [0, { x: 1 }], [{}]],
    ["a schema's own", z.int().nullable(), [0], [0.5]],
  ])('a validator that converts leaves it alone beside %s', (_, entry, good, bad) => {
    expectUnconverted(target, entry, good, bad);
  });
});

// Ajv stops at the first choice that fits only in draft 7, which is the one that Fastify uses.
test.each([
  ['a literal among choices', oneOf(Number, 'auto', null), [0, 'auto'], ['a']],
  ['choices of one type', oneOf(z.int().min(5), z.number().max(0), z.null()), [5, -0.5], [1]],
  ['a named schema', nullable(z.int().meta({ id: 'Count' })), [0], [0.5]],
  ['a schema that forbids', nullable(saying({ ...NUMBER, not: { enum: [1, null] } })), [0], [1]],
])('null is the first choice beside %s, where no list of types will do', (_, entry, good, bad) => {
  expectUnconverted('draft-07', entry, good, bad);
});

describe('pipe', () => {
  const small = z.number().max(9);
  const SMALL = { ...NUMBER, maximum: 9 };

  test('the input is that of the first step, and the output that of the last', () => {
    const sides = (entry) => [propertyOf(entry), propertyOf(entry, 'output')];
    expect(sides(pipe(String, JSON.parse, listOf(Number)))).toEqual([STRING, { type: 'array', items: NUMBER }]);
    expect(sides(pipe(String, (text) => text.trim()))).toEqual([STRING, {}]);
    expect(sides(pipe(Math.abs, small))).toEqual([{}, SMALL]);
    expect(sides(pipe(Number, Math.abs, small))).toEqual([NUMBER, SMALL]);
    expect(sides(pipe(z.number(), small))).toEqual([NUMBER, SMALL]);
  });

  describe.each([...DRAFTS, 'openapi-3.0'])('in %s, a schema after a conversion', (target) => {
    test.each([
      [Number, z.int().min(1).max(9), { type: 'integer', minimum: 1, maximum: 9 }],
      [Number, small.describe('A'), { ...SMALL, description: 'A' }],
      [Number, small.nullable(), SMALL],
      [Number, small.default(1), SMALL],
      [Number, small.nullish().catch(1), SMALL],
      [Number, small.meta({ id: `Small-${target}` }).nullable(), SMALL],
      [Number, small.transform(String), SMALL],
      [Number, z.literal([1, 2, null]), { ...NUMBER, enum: [1, 2] }],
      [Number, z.union([small, z.number().min(20)]), { ...NUMBER, anyOf: [SMALL, { ...NUMBER, minimum: 20 }] }],
      [Number, saying({ allOf: [SMALL, { minimum: 1 }] }), { ...SMALL, minimum: 1 }],
      [String, z.enum(['a', 'b']).nullable(), { ...STRING, enum: ['a', 'b'] }],
      [String, type("'a' | 'b'"), { ...STRING, enum: ['a', 'b'] }],
      [Boolean, z.literal([true, null]), { type: 'boolean', enum: [true] }],
    ])('adds its keywords, but not null or a default: %#', (conversion, schema, expected) => {
      const document = jsonSchemaOf(attributes({ a: pipe(conversion, schema, (value) => value) }), 'input', target);
      expect(document).toStrictEqual({
        ...jsonSchemaOf(Model, 'input', target),
        properties: { a: expected },
        required: ['a'],
      });
    });

    test.each([
      [String, z.coerce.number().min(1)],
      [Number, z.union([small, z.string()])],
      [Number, z.any().describe('A')],
      [Number, z.null()],
      [Number, v.pipe(v.number(), v.integer())],
      [Number, saying({ $ref: '#/$defs/A', $defs: { A: { anyOf: [SMALL, { $ref: '#/$defs/A' }] } } })],
      [Number, saying({ ...NUMBER, not: { $ref: '#/$defs/A' }, $defs: { A: SMALL } })],
      [Date, z.date()],
      [BigInt, z.coerce.string().max(3)],
    ])('adds none where its type is another, is wider or is not known: %#', (conversion, schema) => {
      expect(propertyOf(pipe(conversion, schema), 'input', target)).toEqual(propertyOf(conversion, 'input', target));
    });
  });

  test("the key is required, whatever a step's own default", () => {
    expect(jsonSchemaOf(attributes({ a: pipe(Number, small.default(1)) }), 'input').required).toEqual(['a']);
  });

  test('a default is shown only where the steps would read it as itself', () => {
    const steps = [small, (seconds) => seconds * 1000, z.number().min(6), String, () => contextOf()];
    const defaults = steps.map((step) => propertyOf(staticFactory(pipe(Number, step), { default: 5 })).default);
    expect(defaults).toEqual([5, undefined, undefined, undefined, undefined]);
  });
});

test('the output says where an object may have other keys', () => {
  const Saved = Object.assign(attributes({ host: staticFactory(String, { path: ['db', 'host'] }) }), {
    roundTrip: true,
  });
  const { additionalProperties, properties } = jsonSchemaOf(Saved, 'output');
  expect([additionalProperties, properties.db.anyOf[0].additionalProperties]).toEqual([{}, {}]);
  expect(propertyOf(Map, 'output')).toEqual({ type: 'object', additionalProperties: {} });
  expect(jsonSchemaOf(Saved, 'input')).not.toHaveProperty('additionalProperties');
});

test.each([...DRAFTS, 'openapi-3.0'])("libraryOptions reach each attribute's own schema in %s", (target) => {
  const convert = ({ target, libraryOptions }) => {
    if (target === 'openapi-3.0') throw new Error('unsupported');
    return { ...NUMBER, title: libraryOptions?.title };
  };
  const own = { '~standard': { validate: (value) => ({ value }), jsonSchema: { input: convert, output: convert } } };
  const Holder = attributes({ a: own, b: listOf(attributes({ c: own })), d: pipe(Number, own) });
  for (const describeSide of Object.values(schemaOf(Holder)['~standard'].jsonSchema)) {
    const { a, b, d } = describeSide({ target, libraryOptions: { title: 'A' } }).properties;
    expect([a, b.items.properties.c, d]).toEqual(Array(3).fill({ ...NUMBER, title: 'A' }));
    expect(describeSide({ target }).properties.a).toEqual(NUMBER);
  }
});

describe('an initializer that throws without data', () => {
  const cause = new Error('cannot use hunter2');
  const fail = () => {
    throw cause;
  };
  const refusalOf = (cls) => {
    try {
      return jsonSchemaOf(cls, 'input');
    } catch (error) {
      return error;
    }
  };
  class Client extends Model {
    link = fail();
    @staticFactory(Number) port!: number;
  }
  const secret = staticFactory(String, { secret: true });

  test('is the cause of the refusal', () => {
    expect(refusalOf(Client)).toMatchObject({ message: expect.stringMatching(/'port'.*see the cause/), cause });
  });

  test.each([
    ['the class', attributes({ password: secret }, Client)],
    ['a model that it holds', attributes({ login: attributes({ password: secret }) }, Client)],
    ['a class that holds it', attributes({ client: staticFactory(Client, { secret: true }) })],
  ])('is not shown where %s has a secret', (_, cls) => {
    const refusal = refusalOf(cls);
    expect(refusal).toBeInstanceOf(TypeError);
    expect(['cause' in refusal, /cause\)|hunter2/.test(refusal.message)]).toEqual([false, false]);
  });
});
