import { setTimeout as sleep } from 'node:timers/promises';
import { type EventManager, eventsOf } from 'boundkit';
import type { EditorEvents } from './plugin.js';

/**
 * Records each edit in a slow store, one at a time, until the host closes. Edits that come during a write wait their
 * turn, where a loop of `await waitFor(…)` would lose them.
 */
export async function keepJournal(events: EventManager<EditorEvents>): Promise<string[]> {
  const journal: string[] = [];
  for await (const [text] of eventsOf(events, 'edited', { limit: 1000 })) {
    await sleep(5); // In place of a disk or a server.
    journal.push(text);
  }
  return journal;
}
