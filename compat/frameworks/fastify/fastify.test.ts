import {
  AttributeError,
  attributes,
  discriminator,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  pipe,
  recordOf,
  schemaOf,
  staticFactory,
  toPlain,
  tryFrom,
  variant,
} from 'boundkit';
import Fastify, { type FastifyInstance } from 'fastify';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { samples } from '../support/samples.js';
import { app } from './server.js';

type ModelClass = typeof Model;

const jsonSchemaOf = (model: ModelClass, side: 'input' | 'output') =>
  schemaOf(model)['~standard'].jsonSchema[side]({ target: 'draft-07' });

async function post(server: FastifyInstance, payload: object) {
  const response = await server.inject({ method: 'POST', url: '/', payload });
  return { status: response.statusCode, body: response.json() };
}

/** Answers with the body as Fastify's own validator has left it. */
const checking = (model: ModelClass) =>
  Fastify().post('/', { schema: { body: jsonSchemaOf(model, 'input') } }, ({ body }) => body);

/** Answers with what Fastify's serializer makes of the model. */
const sending = (model: ModelClass, write: (instance: Model) => unknown = toPlain) =>
  Fastify().post('/', { schema: { response: { 200: jsonSchemaOf(model, 'output') } } }, ({ body }) =>
    write(model.from(body)),
  );

/** The recipe, for any model. */
function following(model: ModelClass) {
  const schema = { body: jsonSchemaOf(model, 'input'), response: { 200: jsonSchemaOf(model, 'output') } };
  function validate(data: unknown) {
    const { value, issues } = tryFrom(model, data, { source: 'json' });
    return issues ? { error: new AttributeError(issues) } : { value };
  }
  return Fastify().post('/', { schema, validatorCompiler: () => validate }, ({ body }) => toPlain(body));
}

async function expectEchoes(server: FastifyInstance, bodies: object[]) {
  for (const body of bodies) expect(await post(server, body)).toEqual({ status: 200, body });
}

class Saved extends Model {
  static roundTrip = true;
}

describe('the recipe', () => {
  test('answers without the secret', async () => {
    expect(await post(app, { guest: 'A. Guest', arrival: '2030-01-02', doorCode: '4711' })).toEqual({
      status: 200,
      body: { guest: 'A. Guest', arrival: '2030-01-02T00:00:00.000Z', nights: 1 },
    });
  });

  test('refuses bad data with every problem, and converts none of it', async () => {
    const { status, body } = await post(app, { arrival: '2030-01-02', nights: '2', doorCode: 4711 });
    expect([status, ...body.message.split('\n')]).toEqual([
      400,
      'guest: is missing',
      'nights: expected a number, got "2"',
      'doorCode: expected a string (the value is secret)',
    ]);
  });

  test.each(samples)('takes and sends $name', async ({ model, good, bad }) => {
    const server = following(model);
    expect(await post(server, good)).toEqual({ status: 200, body: toPlain(model.from(good)) });
    for (const each of bad) expect((await post(server, each)).status).toBe(400);
  });
});

describe("Fastify's own validator", () => {
  const nullable = { nullable: true } as const;

  test('leaves null as it is, and the values that it could take for null', async () => {
    class Row extends attributes({
      count: staticFactory(Number, nullable),
      name: staticFactory(String, nullable),
      open: staticFactory(Boolean, nullable),
      at: staticFactory(Date, nullable),
      size: oneOf(0, 1, null),
      width: oneOf(Number, 'auto', null),
      list: staticFactory(listOf(Number), nullable),
      items: listOf(oneOf(Number, null)),
      labels: recordOf(oneOf(String, null)),
      port: staticFactory(pipe(Number, z.int()), nullable),
      inner: z.object({ level: z.int().nullable() }),
      point: staticFactory(attributes({ x: Number }), nullable),
    }) {}
    const empty = { count: 0, name: '', open: false, at: '2030-01-02T00:00:00Z', size: 0, width: 0, list: [], port: 0 };
    const nulls = Object.fromEntries(Object.keys(empty).map((key) => [key, null]));
    const nested = { items: [null, 0], labels: { a: null, b: '' }, inner: { level: null }, point: null };
    await expectEchoes(checking(Row), [
      { ...empty, ...nested },
      { ...nulls, ...nested },
    ]);
  });

  test('checks the keywords of a schema in a pipe', async () => {
    const server = checking(attributes({ port: pipe(Number, z.int().min(1)) }));
    const answers = await Promise.all([80, 0, 1.5].map((port) => post(server, { port })));
    expect(answers.map(({ status }) => status)).toEqual([200, 400, 400]);
  });

  test('converts a value to the first choice, and drops the keys that a model rejects', async () => {
    class Strict extends attributes({ id: oneOf(String, Number) }) {
      static unknownKeys = 'reject';
    }
    expect((await post(checking(Strict), { id: 7, other: 1 })).body).toEqual({ id: '7' });
    await expectEchoes(following(Strict), [{ id: 7 }]);
    expect((await post(following(Strict), { id: 7, other: 1 })).status).toBe(400);
  });

  test('does not start with a default inside a choice', async () => {
    const Holder = attributes({ a: staticFactory(attributes({ n: staticFactory(Number, { default: 1 }) }), nullable) });
    await expect(checking(Holder).ready()).rejects.toThrow(/default is ignored/);
    await expectEchoes(following(Holder), [{ a: null }, { a: { n: 2 } }]);
  });
});

describe.each([
  ['plain data', toPlain],
  ['an instance', (instance: Model) => instance],
])('a response, given as %s,', (_, write) => {
  test('has the entries of a Map', async () => {
    const Maps = attributes({
      any: Map,
      maybe: staticFactory(Map, { nullable: true }),
      list: listOf(Map),
      typed: mapOf(Number),
      untyped: mapOf((raw) => raw),
      object: Object,
    });
    const entries = { a: 1, b: { c: [2] } };
    const body = { any: entries, maybe: entries, list: [entries], typed: { a: 1 }, untyped: entries, object: entries };
    await expectEchoes(sending(Maps, write), [body, { ...body, maybe: null }]);
  });

  test('has the unknown keys and the spellings of a roundTrip model, at every depth', async () => {
    const Item = attributes({ n: Number }, Saved);
    const host = staticFactory(String, { path: ['db', 'host'] });
    const Config = attributes({ port: Number, host, items: listOf(Item), own: z.object({ n: z.number() }) }, Saved);
    const item = { n: 1, x: { y: [1] } };
    const config = { port: '80', db: { host: 'a', x: 1 }, items: [item], own: item, x: null };
    await expectEchoes(sending(Config, write), [config]);
    await expectEchoes(sending(attributes({ config: Config }), write), [{ config }]);
  });
});

describe('variants in a response', () => {
  /** The variants give `value` different types, and one has variants of its own. */
  function shapesOn(Base: ModelClass, fallback?: 'base' | 'subclass'): ModelClass {
    class Shape extends attributes({ id: oneOf(String, Number) }, Base) {}
    class Other extends attributes({ note: optional(String) }, Shape) {}
    class Polygon extends Shape {}
    discriminator('kind', fallback ? { fallback: () => (fallback === 'base' ? Shape : Other) } : {})(Shape);
    variant('dot', 0)(attributes({ size: staticFactory(Number, { key: 'Size' }), value: String }, Shape));
    variant('box')(attributes({ value: listOf(oneOf(Number, String)) }, Shape));
    variant('polygon')(discriminator('sides')(Polygon));
    variant(3)(attributes({ value: Number }, Polygon));
    return Shape;
  }
  const known = [
    { kind: 'dot', id: 1, Size: 1, value: '1' },
    { kind: 0, id: '1', Size: 1, value: 'a' },
    { kind: 'box', id: 1, value: [1, '1'] },
    { kind: 'polygon', sides: 3, id: 1, value: 60 },
  ];
  const unknown = [
    { kind: 'blob', id: 1 },
    { kind: 7, id: 1 },
  ];

  test.each([
    ['no fallback', shapesOn(Model), known],
    ['the base as the fallback', shapesOn(Model, 'base'), [...known, ...unknown]],
    ['a fallback of its own', shapesOn(Model, 'subclass'), [...known, ...unknown, { kind: 'a', id: 1, note: 'b' }]],
    ['roundTrip', shapesOn(Saved, 'subclass'), [...known, ...unknown].map((each) => ({ ...each, x: { y: 1 } }))],
  ])('are each sent whole, with %s', async (_, Shape, shapes) => {
    await expectEchoes(sending(Shape), shapes);
    await expectEchoes(
      sending(attributes({ shapes: listOf(Shape) }), (instance) => instance),
      [{ shapes }],
    );
  });

  test('need toPlain at the root, where the serializer looks for the tag before it calls toJSON', async () => {
    const server = sending(shapesOn(Model), (instance) => instance);
    expect((await post(server, known[0])).status).toBe(500);
  });
});
