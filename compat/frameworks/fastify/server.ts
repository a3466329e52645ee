import { AttributeError, schemaOf, toPlain, tryFrom } from 'boundkit';
import Fastify from 'fastify';
import { Booking } from '../booking.js';

const { input, output } = schemaOf(Booking)['~standard'].jsonSchema;
const target = 'draft-07';
const schema = { body: input({ target }), response: { 200: output({ target }) } };

function validate(data: unknown) {
  const { value, issues } = tryFrom(Booking, data, { source: 'json' });
  return issues ? { error: new AttributeError(issues) } : { value };
}

export const app = Fastify();
app.post<{ Body: Booking }>('/', { schema, validatorCompiler: () => validate }, ({ body }) => toPlain(body));
