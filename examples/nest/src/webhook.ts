import { attributes, listOf, oneOf, optional, staticFactory } from 'boundkit';
import { z } from 'zod';

export const Topic = oneOf('build', 'deploy', 'alert');

class Retry extends attributes({
  attempts: z.int().min(1).max(10),
  delaySeconds: staticFactory(Number, { key: 'delay_seconds', default: 30 }),
}) {}

/** What a client sends. */
export class NewWebhook extends attributes({
  url: URL,
  topics: listOf(Topic),
  signingKey: staticFactory(z.string().min(16), { key: 'signing_key', secret: true }),
  active: staticFactory(Boolean, { default: true }),
  retry: optional(Retry),
  expires: staticFactory(Date, { nullable: true, default: null }),
}) {
  static unknownKeys = 'reject';
}

/** What the server keeps, and answers with. */
export class Webhook extends attributes({ id: Number, created: Date }, NewWebhook) {}
