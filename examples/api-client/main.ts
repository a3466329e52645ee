import { Api } from './api.js';
import { startServer } from './server.js';
import { Ticket } from './ticket.js';

function show({ id, title, state, reporter, openedAt, assignedTo = 'nobody' }: Ticket): void {
  console.log(`Ticket ${JSON.stringify(id)}: ${title}`);
  console.log(`  ${state}, from ${reporter} at ${openedAt.toISOString()}, assigned to ${assignedTo}`);
}

const server = await startServer();
try {
  const tickets = await Ticket.list(new Api(server.url));
  for (const ticket of tickets) show(ticket);

  for (const ticket of tickets.filter(({ assignedTo }) => !assignedTo)) {
    console.log();
    show(await ticket.update({ assignedTo: 'support' }));
  }
} finally {
  server.stop();
}
