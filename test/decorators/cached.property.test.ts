import assert from 'node:assert/strict';
import { cached, forget, once } from 'boundkit';
import fc from 'fast-check';
import { test } from 'vitest';

const VALUES = [undefined, null, 0, -0, Number.NaN, 1, '1', Symbol('s'), {}, {}, () => {}];
const isSame = (a, b) => a.length === b.length && a.every((value, index) => [value].includes(b[index]));

/** What each member's results are told apart by. */
const KEYS = { getter: () => [], method: (args) => args, keyed: (args) => [args[1]], single: () => [] };

/** Three objects, whose members each give what `work` gives. */
function makeObjects(work) {
  class Subject {
    @cached get getter() {
      return work();
    }
    @cached method() {
      return work();
    }
    @cached({ key: (_, second) => second }) keyed() {
      return work();
    }
    @once single() {
      return work();
    }
  }
  const target = new Subject();
  return [target, new Proxy(target, {}), Object.freeze(new Subject())];
}

const place = {
  at: fc.nat(2),
  name: fc.constantFrom(...Object.keys(KEYS)),
  // Half of the lists come from a few values, so that they often meet, or start alike.
  args: fc.oneof(...[[1, VALUES[8]], VALUES].map((values) => fc.array(fc.constantFrom(...values), { maxLength: 3 }))),
};
const calling = fc.record({
  type: fc.constant('call'),
  outcome: fc.constantFrom('object', 'undefined', 'throw', 'promise'),
  times: fc.constantFrom(1, 1, 2, 60),
  ...place,
});
const step = fc.oneof(
  { weight: 6, arbitrary: calling },
  { weight: 2, arbitrary: fc.record({ type: fc.constant('forgetMember'), ...place }) },
  fc.record({ type: fc.constant('forgetAll'), at: place.at }),
  fc.record({ type: fc.constant('settle'), index: fc.nat(), rejects: fc.boolean() }),
);

async function play(steps) {
  /** The reference: a plain list of the results that should be held. */
  let held = [];
  const pending = [];
  let runs = 0;
  let work;
  const objects = makeObjects(() => {
    runs++;
    return work();
  });
  const remove = (isDropped) => {
    held = held.filter((entry) => !isDropped(entry));
  };

  function callOnce({ at, name, args, outcome }) {
    const keys = KEYS[name](args);
    const known = held.find((entry) => entry.at === at && entry.name === name && isSame(entry.keys, keys));
    const entry = { at, name, keys };
    const read = () => (name === 'getter' ? objects[at].getter : objects[at][name](...args));
    const expectedRuns = known ? runs : runs + 1;
    work = {
      object: () => ({}),
      undefined: () => undefined,
      throw: () => JSON.parse('{'),
      promise: () => new Promise((resolve, reject) => pending.push({ entry, resolve, reject })),
    }[outcome];
    if (known) assert.equal(read(), known.value);
    else if (outcome === 'throw') assert.throws(read, SyntaxError);
    else held.push(Object.assign(entry, { value: read() }));
    assert.equal(runs, expectedRuns);
  }

  const actions = {
    call(step) {
      for (let time = 0; time < step.times; time++) callOnce({ ...step, outcome: time ? 'object' : step.outcome });
    },
    forgetMember({ at, name, args }) {
      forget(objects[at], name, ...args);
      const hasKeys = (entry) => args.length === 0 || isSame(entry.keys, KEYS[name](args));
      remove((entry) => entry.at === at && entry.name === name && hasKeys(entry));
    },
    forgetAll({ at }) {
      forget(objects[at]);
      remove((entry) => entry.at === at && entry.name !== 'single');
    },
    async settle({ index, rejects }) {
      if (pending.length === 0) return;
      const [{ entry, resolve, reject }] = pending.splice(index % pending.length, 1);
      (rejects ? reject : resolve)(index);
      assert.deepEqual(await entry.value.catch((reason) => [reason]), rejects ? [index] : index);
      if (rejects) remove((each) => each === entry);
    },
  };
  for (const step of steps) await actions[step.type](step);
  for (const step of steps) if (step.args) callOnce({ ...step, outcome: 'object' });
}

test('calls, forget and settling promises agree with a plain list of results', async () => {
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 60 }), play), { seed: 4, numRuns: 80 });
});
