// Chromium submits each form, so the names, the encoding and the empty file input are a browser's own.

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { attributes, listOf, optional, pipe, recordOf, schemaOf, staticFactory, tryFrom } from 'boundkit';
import { Hono } from 'hono';
import { validator } from 'hono-openapi';
import qs from 'qs';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { useBrowser } from '../../../test/browser/support.js';

const open = useBrowser();

const MULTIPART = 'multipart/form-data';

class Guest extends attributes({ name: optional(String), age: optional(pipe(Number, z.int().min(0))) }) {}

class Party extends attributes({
  host: optional(attributes({ name: String })),
  guests: staticFactory(listOf(Guest), { default: () => [] }),
  tags: staticFactory(listOf(String), { default: () => [] }),
  seats: optional(recordOf(String)),
  outdoors: staticFactory(Boolean, { default: false }),
  photo: optional(File),
}) {}

const input = (name: string, value: unknown) => `<input name="${name}" value="${value}">`;
const EMPTY_FILE = '<input type="file" name="photo">';

/** The request that Chromium sends for a form with these `fields`, to a server on the loopback address. */
async function submit(fields: string[], enctype = 'application/x-www-form-urlencoded', file?: string) {
  const form = `<!doctype html><form method="post" enctype="${enctype}">${fields.join('')}<button>Send</button></form>`;
  const received: Request[] = [];
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') {
      const headers = { 'content-type': String(request.headers['content-type']) };
      received.push(new Request(url, { method: 'POST', headers, body: new Uint8Array(await buffer(request)) }));
    }
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
    response.end(request.method === 'POST' ? '<output>Received</output>' : form);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;

  const page = await open(url);
  if (file) await page.setInputFiles('[type=file]', { name: file, mimeType: 'image/png', buffer: Buffer.from('png') });
  await page.click('button');
  await page.waitForSelector('output');
  return received[0];
}

async function throughQs(fields: string[]) {
  const data = qs.parse(await (await submit(fields)).text(), { allowDots: true });
  return { data, ...tryFrom(Party, data, { source: 'text' }) };
}

test('a nested form reads as the model', async () => {
  const { value } = await throughQs([
    input('host.name', 'Zoë & co'),
    input('guests[0][name]', 'a'),
    input('guests[0][age]', 7),
    input('guests[1].name', 'b'),
    input('guests[1].age', ''),
    input('tags[]', 'x'),
    '<input type="checkbox" name="outdoors">',
    EMPTY_FILE,
  ]);
  const guests = [{ name: 'a', age: 7 }, { name: 'b' }];
  expect(value).toEqual(Party.from({ host: { name: 'Zoë & co' }, guests, tags: ['x'] }));
});

test('a list of more than 20 items, which qs gives as an object, keeps them all in order', async () => {
  const names = Array.from({ length: 25 }, (_, at) => `n${at}`);
  const { data, value } = await throughQs(
    names.flatMap((name, at) => [input(`guests[${at}][name]`, name), input('tags[]', name)]),
  );
  expect([data.guests, data.tags].map(Array.isArray)).toEqual([false, false]);
  expect([value?.guests.map(({ name }) => name), value?.tags]).toEqual([names, names]);
});

test('sparse indexes give a list with no gap, and a record keeps its keys', async () => {
  const { value } = await throughQs([
    input('guests[25][name]', 'b'),
    input('guests[1][name]', 'a'),
    input('guests[100][name]', 'c'),
    input('seats[25]', 'b'),
  ]);
  expect([value?.guests.map(({ name }) => name), value?.seats]).toEqual([['a', 'b', 'c'], { 25: 'b' }]);
});

test("an item's issue has its place in the list", async () => {
  const { issues } = await throughQs([input('guests[1][age]', 1), input('guests[25][age]', 1.5)]);
  expect(issues?.map(({ path }) => path)).toEqual([['guests', 1, 'age']]);
});

test.each([undefined, MULTIPART])('without qs, each nested name is an issue that names it (%s)', async (enctype) => {
  const request = await submit([input('host.name', 'a'), input('guests[0][name]', 'b'), input('tags[]', 'x')], enctype);
  const { issues } = tryFrom(Party, await request.formData());
  expect(issues?.map(({ message }) => message)).toEqual(Array(3).fill(expect.stringMatching(/qs.*key|key.*qs/)));
});

test.each([undefined, 'a.png'])('a file input with %s reads the same directly and through Hono', async (file) => {
  const request = await submit([EMPTY_FILE], MULTIPART, file);
  const app = new Hono().post('/', validator('form', schemaOf(Party, { source: 'text' })), (c) =>
    c.json({ name: c.req.valid('form').photo?.name }),
  );
  const { photo } = Party.from(await request.clone().formData());
  expect([photo?.name, await (await app.fetch(request)).json()]).toEqual([file, { name: file }]);
});
