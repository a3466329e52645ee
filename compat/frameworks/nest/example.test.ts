import { spawn } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { read } from '../../support/files.js';
import { inRoot } from '../../support/paths.js';
import { answerOf, json } from '../support/http.js';
import { expectValidOpenApi, judge, operationIn } from '../support/judge.js';

const KEY = 'a-key-for-signing';
const good = { url: 'https://example.com/hook', topics: ['build'], signing_key: KEY };

let url: string;

beforeAll(async () => {
  // npm runs the server under a shell, so it takes a group of its own to stop them all.
  const child = spawn('npm', ['start'], {
    cwd: inRoot('examples/nest'),
    env: { ...process.env, PORT: '0' },
    detached: true,
  });
  let output = '';
  url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const [, found] = /Listening on (\S+),/.exec(output) ?? [];
        if (found) resolve(found);
      });
    }
    child.on('error', reject).on('close', () => reject(new Error(`The example did not start:\n${output}`)));
  });
  return () => process.kill(-(child.pid as number));
});

const send = (method: string, path: string, body: unknown) => answerOf(fetch(url + path, json(method, body)));
const get = (path: string) => answerOf(fetch(url + path));
const add = async (changes: object = {}) => (await send('POST', '/webhooks', { ...good, ...changes })).body;
const pathsIn = (messages: string[]) => messages.map((message) => message.split(':')[0]);

test('it listens on the loopback address, and serves Swagger', async () => {
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(await (await fetch(`${url}/docs`)).text()).toContain('swagger-ui');
});

// It comes first, since the README shows the answers of a server that has no webhook yet.
test("the README's requests get the answers that it shows", async () => {
  const commands = [...read(inRoot('examples/nest/README.md')).matchAll(/^curl ((?:.*\\\n)*.*)\n# (.*)/gm)];
  const timeless = (text: string) => text.replace(/"created":"[^"]+"/g, '');
  expect(commands.length).toBeGreaterThan(3);
  for (const [, command, shown] of commands) {
    const [, path] = /:3000([^ ']+)/.exec(command) ?? [];
    const [, body] = /--json[\s\\]+'(.*)'/.exec(command) ?? [];
    const [, method = 'POST'] = /-X (\w+)/.exec(command) ?? [];
    const response = await fetch(url + path, body ? json(method, JSON.parse(body)) : {});
    expect(timeless(await response.text())).toBe(timeless(shown));
  }
});

test('a body gets its defaults, and the response has keys but no secret', async () => {
  expect(await send('POST', '/webhooks', { ...good, retry: { attempts: 3 }, expires: '2030-01-02' })).toEqual({
    status: 201,
    body: {
      id: expect.any(Number),
      created: expect.any(String),
      url: good.url,
      topics: ['build'],
      active: true,
      retry: { attempts: 3, delay_seconds: 30 },
      expires: '2030-01-02T00:00:00.000Z',
    },
  });
});

test('a bad body is a 400 with every path, and without the secret', async () => {
  const bad = {
    topics: ['build', 'lunch'],
    signing_key: 'too-short',
    retry: { attempts: 0, delay_seconds: '5' },
    id: 1,
  };
  const { status, body } = await send('POST', '/webhooks', bad);
  expect(status).toBe(400);
  expect(pathsIn(body.message)).toEqual([
    'url',
    'topics.1',
    'signing_key',
    'retry.attempts',
    'retry.delay_seconds',
    'id',
  ]);
  expect(JSON.stringify(body)).not.toContain('too-short');
});

test.each([
  ['POST', '/webhooks'],
  ['PATCH', '/webhooks/1'],
])('a %s with no body, or with a list, is a 400', async (method, path) => {
  expect((await fetch(url + path, { method })).status).toBe(400);
  expect((await send(method, path, [])).status).toBe(400);
});

test('a query is text: one value is a list, a blank is absent, and the model has its methods', async () => {
  const [deploy, alert] = [await add({ topics: ['deploy'] }), await add({ topics: ['alert'], active: false })];
  expect((await get('/webhooks?topic=deploy&active=&limit=')).body).toEqual([deploy]);
  expect((await get('/webhooks?topic=deploy&topic=alert')).body).toEqual([deploy, alert]);
  expect((await get('/webhooks?topic=deploy&topic=alert&active=no')).body).toEqual([alert]);
  expect((await get('/webhooks?topic=deploy&topic=alert&limit=1')).body).toEqual([deploy]);
});

test('a bad query is a 400 with every path', async () => {
  const { status, body } = await get('/webhooks?topic=lunch&active=yes&active=no&limit=0');
  expect([status, pathsIn(body.message)]).toEqual([400, ['topic.0', 'active', 'limit']]);
});

test('a PATCH changes what it names, and applies no default', async () => {
  const before = await add({ active: false, expires: '2030-01-02' });
  const patch = async (changes: object) => (await send('PATCH', `/webhooks/${before.id}`, changes)).body;
  expect(await patch({})).toEqual(before);
  expect(await patch({ url: 'https://example.org', signing_key: `${KEY}-2` })).toEqual({
    ...before,
    url: 'https://example.org/',
  });
});

test('in a PATCH, null clears a nullable attribute and leaves any other as it is', async () => {
  const before = await add({ expires: '2030-01-02', retry: { attempts: 3 } });
  const { body } = await send('PATCH', `/webhooks/${before.id}`, { expires: null, retry: null });
  expect(body).toEqual({ ...before, expires: null });
});

test('a bad PATCH is a 400 with every path, and an unknown id a 404', async () => {
  const { status, body } = await send('PATCH', '/webhooks/1', { url: 'nowhere', retry: {}, id: 2 });
  expect([status, pathsIn(body.message)]).toEqual([400, ['url', 'retry.attempts', 'id']]);
  expect((await send('PATCH', '/webhooks/999', {})).status).toBe(404);
});

test('the class-validator DTO is checked by the same pipe', async () => {
  const before = await add();
  expect(await send('POST', '/webhooks/pause', { ids: ['1'] })).toMatchObject({
    status: 400,
    body: { message: ['each value in ids must be an integer number'] },
  });
  expect(await send('POST', '/webhooks/pause', { ids: [before.id] })).toEqual({
    status: 200,
    body: [{ ...before, active: false }],
  });
});

test('the OpenAPI document is valid, and lists every field of every request', async () => {
  const { body: document } = await get('/docs-json');
  await expectValidOpenApi(document);
  const keys = ['url', 'topics', 'signing_key', 'active', 'retry', 'expires'];
  const post = operationIn(document, 'post', '/webhooks').body();
  const patch = operationIn(document, 'patch', '/webhooks/{id}').body();
  expect([Object.keys(post.properties), post.required]).toEqual([keys, ['url', 'topics', 'signing_key']]);
  expect([Object.keys(patch.properties), patch.required]).toEqual([keys, undefined]);
  expect(post.properties).toMatchObject({
    topics: { items: { enum: ['build', 'deploy', 'alert'] } },
    retry: { properties: { attempts: { maximum: 10 }, delay_seconds: { default: 30 } } },
    expires: { format: 'date-time', nullable: true },
  });
  expect(operationIn(document, 'get', '/webhooks').parameters).toMatchObject([
    { name: 'topic', in: 'query', required: false, schema: { type: 'array' } },
    { name: 'active', in: 'query', required: false, schema: { type: 'boolean' } },
    { name: 'limit', in: 'query', required: false, schema: { type: 'integer', default: 20 } },
  ]);
  const pause = judge(operationIn(document, 'post', '/webhooks/pause').body());
  expect([pause({ ids: [1] }), pause({ ids: [] })]).toEqual([true, false]);
});

test('every response fits its schema in the document, and neither has the secret', async () => {
  const { body: document } = await get('/docs-json');
  const added = await add({ retry: { attempts: 1 } });
  const answers = [
    ['post', '/webhooks', { status: 201, body: added }],
    ['get', '/webhooks', await get('/webhooks')],
    ['patch', '/webhooks/{id}', await send('PATCH', `/webhooks/${added.id}`, { signing_key: KEY })],
    ['post', '/webhooks/pause', await send('POST', '/webhooks/pause', { ids: [added.id] })],
  ] as const;
  for (const [method, path, { status, body }] of answers) {
    const schema = operationIn(document, method, path).response(status);
    const accepts = judge(schema);
    expect([accepts(body), accepts(Array.isArray(body) ? [{}] : {})]).toEqual([true, false]);
    expect(JSON.stringify([schema, body])).not.toContain('signing');
  }
  expect(Object.keys(operationIn(document, 'post', '/webhooks').response(201).properties)).toEqual(Object.keys(added));
});
