// Measures one kind of thing at one size, and prints the time and the heap for each. run.ts starts a process for each.

import { setTimeout as sleep } from 'node:timers/promises';
import { bound, EventManager, listOf } from 'boundkit';
import { User as DecoratedUser } from './support/decorated-user.js';
import { User } from './support/mapped-user.js';
import { User as PlainUser } from './support/plain-user.js';
import { records } from './support/records.js';

class View {
  layout(): void {}
}

class Button {
  @bound click(): void {}
}

/** Each prepares its input, and returns the work to measure. The heap is what that work's result retains. */
const kinds: Record<string, (count: number) => () => unknown> = {
  'record, by attributes()': (count) => {
    const data = records(count);
    return () => listOf(User)(data);
  },
  'record, by decorators': (count) => {
    const data = records(count);
    return () => listOf(DecoratedUser)(data);
  },
  'record, by hand': (count) => {
    const data = records(count);
    return () => data.map((each) => new PlainUser(each));
  },
  'instance with one @bound': (count) => () => Array.from({ length: count }, () => new Button()),
  'subscription, with one emit': (count) => {
    const views = Array.from({ length: count }, () => new View());
    return () => {
      const events = new EventManager();
      for (const view of views) events.on('resize', view, 'layout');
      events.emit('resize');
      return events;
    };
  },
  'subscription, then dropped': (count) => {
    const views = Array.from({ length: count }, () => new View());
    return () => {
      const events = new EventManager();
      for (const handle of views.map((view) => events.on('resize', view, 'layout'))) handle.drop();
      return events;
    };
  },
};

async function heap(): Promise<number> {
  for (let round = 0; round < 4; round++) {
    await sleep(0);
    globalThis.gc?.();
  }
  return process.memoryUsage().heapUsed;
}

const [prepare, count] = [kinds[process.argv[2]], Number(process.argv[3])];
for (let round = 0; round < 5; round++) prepare(5000)();
const kept: unknown[] = [];
const work = prepare(count);
kept.push(work);
const before = await heap();
const start = performance.now();
kept.push(work());
const nanoseconds = ((performance.now() - start) * 1e6) / count;
const bytes = ((await heap()) - before) / count;
console.log(JSON.stringify({ nanoseconds, bytes, kept: kept.length }));
