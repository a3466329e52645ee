import { EventManager } from 'boundkit';

export const SAMPLE_MS = 500;
export const HISTORY = 60;

/** The long-lived source. It sends a simulated server's recent load, from 0 to 1, oldest first. */
export const feed = new EventManager<{ sample: [load: readonly number[]] }>();

let load: readonly number[] = [];

function advance(): void {
  const last = load.at(-1) ?? 0.55;
  const next = last + (0.55 - last) * 0.15 + (Math.random() - 0.5) * 0.3;
  load = [...load, Math.min(0.97, Math.max(0.05, next))].slice(-HISTORY);
}

export function startFeed(): void {
  while (load.length < HISTORY) advance();
  feed.emit('sample', load);
  setInterval(() => {
    advance();
    feed.emit('sample', load);
  }, SAMPLE_MS);
}
