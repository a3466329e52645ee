import { EventManager, lazyBound, waitFor, wrap } from 'boundkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/** The rules, as plainly as they can be written: a list of subscriptions. */
class Reference {
  list = [];
  #find = (event, owner, name) =>
    this.list.find((each) => each.event === event && each.owner === owner && each.name === name);
  #remove = (entry) => {
    this.list = this.list.filter((each) => each !== entry);
  };
  on(event, owner, name, once = false) {
    const entry = this.#find(event, owner, name) ?? { event, owner, name, once };
    if (!this.list.includes(entry)) this.list.push(entry);
    return { drop: () => this.#remove(entry) };
  }
  once(event, owner, name) {
    return this.on(event, owner, name, true);
  }
  onStrong(event, method, { once }) {
    return this.on(event, ...method.spelling, once);
  }
  off(event, owner, name) {
    const entry = this.#find(event, owner, name);
    this.#remove(entry);
    return entry !== undefined;
  }
  offAll(owner) {
    this.list = this.list.filter((each) => each.owner !== owner);
  }
  listenerCount(event) {
    return this.list.filter((each) => each.event === event).length;
  }
  emit(event) {
    let ran = 0;
    for (const entry of this.list.filter((each) => each.event === event)) {
      if (!this.list.includes(entry)) continue;
      if (entry.once) this.#remove(entry);
      ran++;
      entry.owner[entry.name]();
    }
    return ran;
  }
}

/** Plays `steps`. Each listener that runs plays the next of `inner`, so calls come from inside emits too. */
async function play(events, wait, steps, inner) {
  const [log, handles, queue, arrivals] = [[], [], [...inner], []];
  class Owner {
    constructor(id) {
      this.id = id;
    }
    hear(name) {
      log.push(`${this.id}.${name}`);
      if (queue.length > 0) run(queue.shift());
    }
    @lazyBound a() {
      this.hear('a');
    }
    @wrap((method) => () => method()) b() {
      this.hear('b');
    }
  }
  const owners = [0, 1, 2].map((id) => new Owner(id));
  function run({ op, event, owner, name, pick }) {
    const method = Object.assign(owners[owner][name], { spelling: [owners[owner], name] });
    if (op === 'drop') handles[pick % handles.length]?.drop();
    else if (op === 'onStrong') handles.push(events.onStrong(event, method, { once: pick % 2 === 0 }));
    else if (op === 'waitFor') wait(events, event).then(() => arrivals.push(pick));
    else if (op === 'emit') log.push(events.emit(event));
    else if (op === 'off') log.push(events.off(event, owners[owner], name));
    else if (op === 'offAll') events.offAll(owners[owner]);
    else handles.push(events[op](event, owners[owner], name));
    log.push(events.listenerCount(event));
  }
  steps.forEach(run);
  await undefined;
  return [log, arrivals];
}

const plainWait = (events, event) => new Promise((resolve) => events.once(event, { resolve }, 'resolve'));

const steps = fc.array(
  fc.record({
    op: fc.constantFrom(
      'on',
      'on',
      'on',
      'once',
      'onStrong',
      'waitFor',
      'off',
      'offAll',
      'drop',
      'emit',
      'emit',
      'emit',
    ),
    event: fc.constantFrom('x', 'y'),
    owner: fc.nat(2),
    name: fc.constantFrom('a', 'b'),
    pick: fc.nat(),
  }),
  { maxLength: 80, size: 'max' },
);

test('behaves as a plain list of subscriptions does', async () => {
  await fc.assert(
    fc.asyncProperty(steps, steps, async (outer, inner) => {
      const expected = await play(new Reference(), plainWait, outer, inner);
      expect(await play(new EventManager(), waitFor, outer, inner)).toEqual(expected);
    }),
    { seed: 2, numRuns: 300 },
  );
});
