// Patches each method of the built-ins that boundkit itself calls, and prints what became of it. A fault here can break
// the whole process, so built-ins.test.ts runs this in one of its own.

import { around, override, traceAll, VerboseMethod } from 'boundkit';

if (process.argv[2] === 'with') await import('boundkit/reflect');

const { apply, ownKeys, getOwnPropertyDescriptor } = Reflect;

const TARGETS = { Object, Reflect };
for (const cls of [Object, Function, Array, Map, Set, WeakMap, Promise])
  TARGETS[`${cls.name}.prototype`] = cls.prototype;

let calls = 0;
const count = () => {
  calls++;
};

/** Hooks that call built-ins themselves. */
const busy = {
  before({ name }) {
    count();
    const seen = [];
    seen.push(...new Set(Object.keys({ name })), new Map([[name, 1]]).get(name));
  },
  after() {},
};

const PATCHES = {
  trace: (target, name) => new VerboseMethod(target, name, { before: count, after() {} }),
  'trace with busy hooks': (target, name) => new VerboseMethod(target, name, busy),
  traceAll: (target, name) => traceAll(target, { before: count }, { include: [name] }),
  stub: (target, name) => override(target, name, count),
  'stub that throws': (target, name) =>
    override(target, name, () => {
      count();
      throw new TypeError('stubbed');
    }),
  around: (target, name) =>
    around(
      target,
      name,
      (next) =>
        function (...args) {
          count();
          return apply(next, this, args);
        },
    ),
};

/** Puts one patch on, calls the method and drops the patch. While it is on, this calls no built-in of its own. */
function outcomeOf(patch, target, name) {
  let handle;
  try {
    handle = patch(target, name);
  } catch (error) {
    return error instanceof TypeError ? 'refused' : error.message;
  }
  let failure;
  calls = 0;
  try {
    const result = apply(target[name], target === Promise.prototype ? promise : [0], []);
    if (result instanceof Promise) results[results.length] = result;
  } catch (error) {
    // Most of them refuse a call with no arguments, and the patch has seen it by then.
    if (!(error instanceof TypeError)) failure = error.message;
  }
  const isSeen = calls > 0;
  handle.drop();
  return failure ?? (isSeen && !handle.active ? 'works' : 'unseen');
}

const promise = Promise.resolve();
const results = [];
const report = { tried: 0, refused: [], faults: [] };

const isSame = (before, after) => ownKeys(before).every((part) => before[part] === after[part]);

for (const [label, target] of Object.entries(TARGETS)) {
  for (const name of ownKeys(target)) {
    const before = getOwnPropertyDescriptor(target, name);
    if (typeof before.value !== 'function' || before.value === Function.prototype) continue;
    for (const [form, patch] of Object.entries(PATCHES)) {
      const outcome = outcomeOf(patch, target, name);
      const place = `${label} ${String(name)}`;
      report.tried++;
      if (outcome === 'refused') report.refused.push(place);
      else if (outcome !== 'works') report.faults.push(`${form} on ${place}: ${outcome}`);
      if (!isSame(before, getOwnPropertyDescriptor(target, name))) report.faults.push(`${form} on ${place}: stayed on`);
    }
  }
}

// All the methods of an object at once, so that each trace meets the others.
for (const [label, target] of Object.entries(TARGETS)) {
  const before = Object.getOwnPropertyDescriptors(target);
  const names = ownKeys(target).filter((name) => before[name].writable && typeof before[name].value === 'function');
  const include = names.filter(
    (name) => name !== 'constructor' && !(target === Function.prototype && name === 'apply'),
  );
  traceAll(target, busy, { include }).drop();
  if (!names.every((name) => target[name] === before[name].value))
    report.faults.push(`traceAll on ${label}: stayed on`);
}

await Promise.allSettled(results);
console.log(JSON.stringify({ ...report, refused: [...new Set(report.refused)] }));
