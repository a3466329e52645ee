import { EventManager } from 'boundkit';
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
function play(events, steps, inner) {
  const [log, handles, queue] = [[], [], [...inner]];
  const owners = [0, 1, 2].map((id) => {
    const method = (name) => () => {
      log.push(`${id}.${name}`);
      if (queue.length > 0) run(queue.shift());
    };
    return { a: method('a'), b: method('b') };
  });
  function run({ op, event, owner, name, pick }) {
    if (op === 'drop') handles[pick % handles.length]?.drop();
    else if (op === 'emit') log.push(events.emit(event));
    else if (op === 'off') log.push(events.off(event, owners[owner], name));
    else if (op === 'offAll') events.offAll(owners[owner]);
    else handles.push(events[op](event, owners[owner], name));
    log.push(events.listenerCount(event));
  }
  steps.forEach(run);
  return log;
}

const steps = fc.array(
  fc.record({
    op: fc.constantFrom('on', 'on', 'on', 'once', 'off', 'offAll', 'drop', 'emit', 'emit', 'emit'),
    event: fc.constantFrom('x', 'y'),
    owner: fc.nat(2),
    name: fc.constantFrom('a', 'b'),
    pick: fc.nat(),
  }),
  { maxLength: 80, size: 'max' },
);

test('behaves as a plain list of subscriptions does', () => {
  fc.assert(
    fc.property(steps, steps, (outer, inner) => {
      expect(play(new EventManager(), outer, inner)).toEqual(play(new Reference(), outer, inner));
    }),
    { seed: 2, numRuns: 300 },
  );
});
