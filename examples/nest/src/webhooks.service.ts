import { Injectable, NotFoundException } from '@nestjs/common';
import { copyOf, fromValues } from 'boundkit';
import { type NewWebhook, Webhook } from './webhook.js';
import type { WebhookQuery } from './webhook-query.js';

@Injectable()
export class WebhooksService {
  readonly #byId = new Map<number, Webhook>();

  add(values: NewWebhook): Webhook {
    return this.#keep(fromValues(Webhook, { ...values, id: this.#byId.size + 1, created: new Date() }));
  }

  find(query: WebhookQuery): Webhook[] {
    return [...this.#byId.values()].filter((webhook) => query.matches(webhook)).slice(0, query.limit);
  }

  change(id: number, changes: Partial<NewWebhook>): Webhook {
    return this.#keep(copyOf(this.#get(id), changes));
  }

  /** Pauses all of them or, if one is unknown, none. */
  pause(ids: readonly number[]): Webhook[] {
    const paused = ids.map((id) => copyOf(this.#get(id), { active: false }));
    return paused.map((webhook) => this.#keep(webhook));
  }

  #get(id: number): Webhook {
    const webhook = this.#byId.get(id);
    if (!webhook) throw new NotFoundException(`There is no webhook ${id}.`);
    return webhook;
  }

  #keep(webhook: Webhook): Webhook {
    this.#byId.set(webhook.id, webhook);
    return webhook;
  }
}
