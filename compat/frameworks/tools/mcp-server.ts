import { McpServer } from '@modelcontextprotocol/server';
import { schemaOf, toPlain } from 'boundkit';
import { Booking } from '../booking.js';

const schema = schemaOf(Booking, { source: 'json' });

export const server = new McpServer({ name: 'hotel', version: '1.0.0' });
server.registerTool('book', { description: 'Books a room', inputSchema: schema, outputSchema: schema }, (booking) => ({
  content: [{ type: 'text', text: JSON.stringify(booking) }],
  structuredContent: toPlain(booking),
}));
