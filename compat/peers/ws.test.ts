import { once } from 'node:events';
import { listenWeak } from 'boundkit';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

let server;
let client;
let peer;
beforeEach(async () => {
  server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  [[peer]] = await Promise.all([once(server, 'connection'), once(client, 'open')]);
});
afterEach(async () => {
  for (const socket of [client, peer]) socket.terminate();
  await new Promise((resolve) => server.close(resolve));
});

const createOwner = () => ({
  seen: [],
  hear(value) {
    this.seen.push(String(value.data ?? value));
  },
});

async function deliver(method, event, text) {
  peer[method](text);
  await once(client, event);
}

test("via 'on' hears an event that addEventListener ignores, until it is dropped", async () => {
  const [byDefault, viaOn] = [createOwner(), createOwner()];
  listenWeak(client, 'ping', byDefault, 'hear');
  const handle = listenWeak(client, 'ping', viaOn, 'hear', { via: 'on' });
  await deliver('ping', 'ping', 'there?');
  handle.drop();
  expect([byDefault.seen, viaOn.seen, client.listenerCount('ping')]).toEqual([[], ['there?'], 0]);
});

test.each(['on', 'addEventListener'])('after removeAllListeners, the new options hold: via %s', async (via) => {
  const owner = createOwner();
  listenWeak(client, 'message', owner, 'hear', { via, once: true });
  client.removeAllListeners('message');
  for (const _ of [1, 2]) listenWeak(client, 'message', owner, 'hear', { via });
  for (const text of ['a', 'b']) await deliver('send', 'message', text);
  expect(owner.seen).toEqual(['a', 'b']);
});
