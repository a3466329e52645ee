import { expect, test } from 'vitest';
import { npmRun } from '../support/example.js';

const SENT = {
  id: 41,
  title: 'The printer is offline',
  state: 'open',
  opened_at: '2026-03-02T09:15:00+01:00',
  opened_by: { handle: 'reception', floor: 0 },
  assigned_to: 'support',
  labels: ['hardware'],
};

test('it reads both kinds of id, and the server gets back its own JSON with one value changed', async () => {
  expect(await npmRun('example:api-client')).toEqual({
    status: 0,
    stderr: '',
    stdout: `Ticket 41: The printer is offline
  open, from reception at 2026-03-02T08:15:00.000Z, assigned to nobody
Ticket "0042": The VPN drops at noon
  open, from accounts at 2026-03-03T12:05:00.000Z, assigned to network

The server got PUT /tickets/41 ${JSON.stringify(SENT, null, 2)}
Ticket 41: The printer is offline
  open, from reception at 2026-03-02T08:15:00.000Z, assigned to support
`,
  });
});
