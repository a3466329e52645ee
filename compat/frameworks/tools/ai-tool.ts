import { tool } from 'ai';
import { schemaOf } from 'boundkit';
import { Booking } from '../booking.js';

export const book = tool({
  description: 'Books a room',
  inputSchema: schemaOf(Booking, { source: 'json' }),
  execute: ({ arrival, nights }) => `Booked ${nights} from ${arrival.toISOString()}`,
});
