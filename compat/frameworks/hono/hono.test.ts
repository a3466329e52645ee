import { attributes, listOf, optional, schemaOf } from 'boundkit';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import { describeRoute, generateSpecs, resolver, validator } from 'hono-openapi';
import { expect, expectTypeOf, test } from 'vitest';
import { Booking } from '../booking.js';
import { answerOf, json } from '../support/http.js';
import { expectToDescribe, expectValidOpenApi, judge, operationIn } from '../support/judge.js';
import { type Sample, samples } from '../support/samples.js';
import { app } from './app.js';

const { bookings } = hc<typeof app>('http://127.0.0.1', { fetch: app.request });
const good = { guest: 'A. Guest', arrival: '2030-01-02', doorCode: '4711' };

const responding = (schema: ReturnType<typeof resolver>) =>
  describeRoute({ responses: { 200: { description: 'The same', content: { 'application/json': { schema } } } } });

test('the handler gets an instance, and answers without the secret', async () => {
  expect(await answerOf(bookings.$post({ json: good }))).toEqual({
    status: 201,
    body: { guest: 'A. Guest', arrival: '2030-01-02T00:00:00.000Z', nights: 1 },
  });
});

test("a client's typo is a compile error, and a 400 with every path", async () => {
  // @ts-expect-error There is no such key.
  await bookings.$post({ json: { ...good, night: 2 } });
  // @ts-expect-error A key is missing.
  await bookings.$post({ json: { guest: 'A. Guest' } });
  // @ts-expect-error JSON has a number there.
  const { status, body } = await answerOf(bookings.$post({ json: { ...good, arrival: 'soon', nights: '2' } }));
  expect([status, body.error]).toMatchObject([400, [{ path: ['arrival'] }, { path: ['nights'] }]]);
  expect(JSON.stringify(body)).not.toContain('4711');
});

test('the document is valid and lists the fields, with the secret in the request alone', async () => {
  const { body: document } = await answerOf(app.request('/openapi.json'));
  await expectValidOpenApi(document);
  const { body, response } = operationIn(document, 'post', '/bookings');
  expect(Object.keys(body().properties)).toEqual(['guest', 'arrival', 'nights', 'budget', 'doorCode']);
  expect(body().required).toEqual(['guest', 'arrival']);
  expect(Object.keys(response(201).properties)).toEqual(['guest', 'arrival', 'nights', 'budget']);
  const refusal = await answerOf(app.request('/bookings', json('POST', {})));
  expect(judge(response(400))(refusal.body)).toBe(true);
});

test('without the option and the hook, the secret is in the schema of the response and in a 400', async () => {
  const schema = schemaOf(Booking, { source: 'json' });
  const bare = new Hono().post('/', responding(resolver(schema)), validator('json', schema), (c) => {
    expectTypeOf(c.req.valid('json')).toEqualTypeOf<Booking>();
    return c.json(c.req.valid('json'));
  });
  expect(operationIn(await generateSpecs(bare), 'post', '/').response(200).properties).toHaveProperty('doorCode');
  expect((await answerOf(bare.request('/', json('POST', { doorCode: '4711' })))).body.data).toEqual({
    doorCode: '4711',
  });
});

test('a query is read as text, and its keys are parameters in the document', async () => {
  class Search extends attributes({ tags: listOf(String), page: optional(Number) }) {}
  const search = new Hono().get('/', validator('query', schemaOf(Search, { source: 'text' })), (c) =>
    c.json(c.req.valid('query')),
  );
  expect((await answerOf(search.request('/?tags=a&page='))).body).toEqual({ tags: ['a'] });
  expect((await answerOf(search.request('/?tags=a&tags=b&page=2'))).body).toEqual({ tags: ['a', 'b'], page: 2 });
  expect(operationIn(await generateSpecs(search), 'get', '/').parameters).toEqual([
    { name: 'tags', in: 'query', required: true, schema: { type: 'array', items: { type: 'string' } } },
    { name: 'page', in: 'query', schema: { type: 'number' } },
  ]);
});

test('a file input that was left empty is absent', async () => {
  class Upload extends attributes({ photo: optional(File), scan: File, pages: optional(listOf(File)) }) {}
  const uploads = new Hono().post('/', validator('form', schemaOf(Upload, { source: 'text' })), (c) => {
    const { photo, scan, pages } = c.req.valid('form');
    return c.json({ photo: photo?.name ?? null, scan: scan.name, pages: pages?.map(({ name }) => name) ?? null });
  });
  const post = (...files: [key: string, name: string][]) => {
    // These are the parts that a browser sends. An empty input has a file name, which is empty too.
    const parts = files.map(
      ([key, name]) =>
        `--B\r\nContent-Disposition: form-data; name="${key}"; filename="${name}"\r\n` +
        'Content-Type: application/octet-stream\r\n\r\n\r\n',
    );
    const headers = { 'content-type': 'multipart/form-data; boundary=B' };
    return answerOf(uploads.request('/', { method: 'POST', headers, body: `${parts.join('')}--B--\r\n` }));
  };
  expect((await post(['photo', ''], ['scan', 'a.png'], ['pages', ''])).body).toEqual({
    photo: null,
    scan: 'a.png',
    pages: null,
  });
  expect((await post(['scan', 'a.png'], ['pages', ''], ['pages', 'b.png'])).body.pages).toEqual(['b.png']);
  expect((await post(['scan', ''])).body.error).toEqual([{ path: ['scan'], message: 'is missing' }]);
});

function echoing(all: Sample[]): Hono {
  const routes = new Hono();
  for (const { name, model } of all) {
    const schema = schemaOf(model, { source: 'json' });
    const described = responding(resolver(schema, { options: { io: 'output' } }));
    routes.post(`/${name}`, described, validator('json', schema), (c) => Response.json(c.req.valid('json')));
  }
  return routes;
}

const echo = echoing(samples);

test('one document with every kind of model is valid OpenAPI 3.1', async () => {
  const document = await generateSpecs(echo);
  expect(document.openapi).toBe('3.1.0');
  await expectValidOpenApi(document);
});

test('a schema that is pasted into a document by hand resolves once its definitions are moved', async () => {
  const sample = samples.find(({ name }) => name === 'recursive') as Sample;
  const pasted = schemaOf(sample.model)['~standard'].jsonSchema.input({ target: 'openapi-3.0' });
  const { definitions, ...moved } = JSON.parse(
    JSON.stringify(pasted).replaceAll('#/definitions/', '#/components/schemas/'),
  );
  const documentWith = (schema: object, schemas: object) => {
    const post = {
      requestBody: { content: { 'application/json': { schema } } },
      responses: { 204: { description: '' } },
    };
    return { openapi: '3.0.3', info: { title: 'A', version: '1' }, paths: { '/': { post } }, components: { schemas } };
  };
  await expect(expectValidOpenApi(documentWith(pasted, {}))).rejects.toThrow();
  await expectValidOpenApi(documentWith(moved, definitions));
  expectToDescribe(judge(operationIn(documentWith(moved, definitions), 'post', '/').body()), sample, sample.good);
});

test.each(samples)('$name: the document says what the server takes and sends', async (sample) => {
  const { body, response } = operationIn(await generateSpecs(echo), 'post', `/${sample.name}`);
  const answers = [sample.good, ...sample.bad].map((each) =>
    answerOf(echo.request(`/${sample.name}`, json('POST', each))),
  );
  const [taken, ...refused] = await Promise.all(answers);
  expect(refused.map(({ status }) => status)).toEqual(sample.bad.map(() => 400));
  expectToDescribe(judge(body()), sample, sample.good);
  expectToDescribe(judge(response(200)), sample, taken.body);
});
