// Stands in for somebody else's service, so it does not use boundkit.

import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';

const TICKETS = [
  {
    id: 41,
    title: 'The printer is offline',
    state: 'open',
    opened_at: '2026-03-02T09:15:00+01:00',
    opened_by: { handle: 'reception', floor: 0 },
    assigned_to: null,
    labels: ['hardware'],
  },
  {
    id: '0042',
    title: 'The VPN drops at noon',
    state: 'open',
    opened_at: '2026-03-03T12:05:00Z',
    opened_by: { handle: 'accounts', floor: 2 },
    assigned_to: 'network',
    labels: [],
  },
];

export async function startServer(): Promise<{ url: string; stop(): void }> {
  const tickets = new Map<string, unknown>(TICKETS.map((ticket) => [`/tickets/${ticket.id}`, ticket]));

  async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
    const { method, url = '' } = request;
    if (method === 'GET' && url === '/tickets') return [200, { tickets: [...tickets.values()] }];
    if (method !== 'PUT' || !tickets.has(url)) return [404, { error: 'not found' }];
    const ticket = await json(request);
    console.log(`The server got PUT ${url} ${JSON.stringify(ticket, null, 2)}`);
    tickets.set(url, ticket);
    return [200, ticket];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request).catch(() => [400, { error: 'the body is not JSON' }] as const);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  if (!address || typeof address === 'string') throw new Error('The server has no port.');
  return { url: `http://127.0.0.1:${address.port}`, stop: () => server.close() };
}
