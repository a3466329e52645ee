import { attributes, contextOf, copyOf, listOf, oneOf, optional, staticFactory } from 'boundkit';
import { Api } from './api.js';

export class Ticket extends attributes({
  // Old tickets have numbers and new ones have text. Each stays what it is.
  id: oneOf(String, Number),
  title: String,
  state: oneOf('open', 'closed'),
  openedAt: Date,
  reporter: staticFactory(String, { path: ['opened_by', 'handle'] }),
  assignedTo: optional(String),
}) {
  static readonly keyStyle = 'snake_case';
  // A PUT replaces the whole ticket, so the keys that this class does not know must go back too.
  static readonly roundTrip = true;

  readonly #api = contextOf(Api);

  static async list(api: Api): Promise<Ticket[]> {
    const json = await api.request('GET', '/tickets');
    return Page.from(json, { source: 'json', context: api }).tickets;
  }

  /** Sends an edited copy, and returns the ticket as the server now has it. This one stays as it is. */
  async update(changes: Partial<Pick<Ticket, 'title' | 'state' | 'assignedTo'>>): Promise<Ticket> {
    const edited = copyOf(this, changes, { context: this.#api });
    const json = await this.#api.request('PUT', `/tickets/${encodeURIComponent(this.id)}`, edited);
    return Ticket.from(json, { source: 'json', context: this.#api });
  }
}

class Page extends attributes({ tickets: listOf(Ticket) }) {}
