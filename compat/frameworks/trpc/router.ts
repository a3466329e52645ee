import { initTRPC } from '@trpc/server';
import { schemaOf } from 'boundkit';
import { Booking } from '../booking.js';

const t = initTRPC.create();

export const router = t.router({
  book: t.procedure.input(schemaOf(Booking, { source: 'json' })).mutation(({ input }) => ({
    year: input.arrival.getUTCFullYear(),
    booking: input,
  })),
});
