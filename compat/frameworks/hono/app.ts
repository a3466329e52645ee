import { schemaOf, toPlain } from 'boundkit';
import { Hono } from 'hono';
import { describeRoute, openAPIRouteHandler, resolver, validator } from 'hono-openapi';
import { Booking } from '../booking.js';

const schema = schemaOf(Booking, { source: 'json' });
const content = { 'application/json': { schema: resolver(schema, { options: { io: 'output' } }) } };

export const app = new Hono().post(
  '/bookings',
  describeRoute({ responses: { 201: { description: 'The booking', content } } }),
  validator('json', schema, (result, c) => (result.success ? undefined : c.json({ ...result, data: null }, 400))),
  (c) => c.json(toPlain(c.req.valid('json')), 201),
);
app.get('/openapi.json', openAPIRouteHandler(app));
