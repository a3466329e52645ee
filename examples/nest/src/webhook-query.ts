import { attributes, listOf, optional, staticFactory } from 'boundkit';
import { z } from 'zod';
import { Topic, type Webhook } from './webhook.js';

export class WebhookQuery extends attributes({
  topics: optional(listOf(Topic), { key: 'topic' }),
  active: optional(Boolean),
  limit: staticFactory(z.coerce.number().int().min(1), { default: 20 }),
}) {
  matches({ topics, active }: Webhook): boolean {
    const hasTopic = this.topics?.some((topic) => topics.includes(topic)) ?? true;
    return hasTopic && (this.active === undefined || this.active === active);
  }
}
