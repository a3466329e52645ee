// Generated lines of classes whose initializers and constructors count their runs, and a plain account of what
// building one must do.

import { attributes, discriminator, Model, staticFactory, variant } from 'boundkit';
import fc from 'fast-check';

const NAMES = ['a', 'b', 'c', 'd'];

const field = fc.record({
  name: fc.constantFrom(...NAMES),
  absence: fc.constantFrom('required', 'required', 'optional', 'default', 'initializer', 'initializer'),
});

export const line = fc.record({
  foreign: fc.boolean(),
  tagged: fc.boolean(),
  levels: fc.array(
    fc.record({
      decorated: fc.boolean(),
      fields: fc.uniqueArray(field, { maxLength: 3, selector: ({ name }) => name }),
    }),
    { minLength: 1, maxLength: 3 },
  ),
});

export const data = fc.dictionary(fc.constantFrom(...NAMES), fc.constantFrom(1, '2', 3, 4, 5, 6, null, 'x'), {
  noNullPrototype: true,
});

const defaultOf = (depth) => 100 + depth;
const initialOf = (depth) => 200 + depth;
const hasInitializer = ({ decorated }, { absence }) => decorated && absence === 'initializer';

/** One class body with up to three decorated fields. A field that is not wanted gets a name of its own, and no factory. */
function withFields(Base, fields, body) {
  const spare = [0, 1, 2].map(() => ({ name: Symbol('spare'), entry() {}, initial() {} }));
  const [first, second, third] = [...spare.slice(fields.length), ...fields];
  return class extends Base {
    @first.entry [first.name] = first.initial();
    @second.entry [second.name] = second.initial();
    @third.entry [third.name] = third.initial();
    constructor(data) {
      super(data);
      body(this);
    }
  };
}

const valuesOf = (instance) => Object.fromEntries(Object.entries(instance));

/** The class to call `from` on, and the record of what has run. */
export function realize({ foreign, tagged, levels }) {
  const log = { bodies: [], runs: new Map() };
  class Foreign {
    constructor() {
      log.bodies.push(['foreign', {}]);
    }
  }
  let cls = foreign ? Foreign : Model;
  if (tagged) cls = discriminator('kind')(attributes({}, cls));
  else if (foreign && levels[0].decorated) cls = attributes({}, cls);
  const Root = cls;

  for (const [depth, level] of levels.entries()) {
    const fields = level.fields.map(({ name, absence }) => ({
      name,
      entry: staticFactory(Number, {
        optional: absence === 'optional',
        default: absence === 'default' ? defaultOf(depth) : undefined,
      }),
      initial() {
        log.runs.set(`${depth}.${name}`, (log.runs.get(`${depth}.${name}`) ?? 0) + 1);
        return absence === 'initializer' ? initialOf(depth) : undefined;
      },
    }));
    const Base = level.decorated
      ? cls
      : attributes(Object.fromEntries(fields.map(({ name, entry }) => [name, entry])), cls);
    cls = withFields(Base, level.decorated ? fields : [], (instance) => log.bodies.push([depth, valuesOf(instance)]));
  }
  if (tagged) variant('leaf')(cls);
  return { build: (input) => valuesOf((tagged ? Root : cls).from({ ...input, kind: 'leaf' })), log };
}

/**
 * What one build gives: `values` or the `issues` by name, each constructor body that runs with what it sees, the
 * initializers that run on the instance, and whether the build `triesAhead` to find a subclass's default.
 */
export function reference({ foreign, levels }, input) {
  const last = new Map(
    levels.flatMap((level, depth) => level.fields.map((each) => [each.name, { level, depth, ...each }])),
  );
  const isGiven = (name) => input[name] != null;
  const waits = (name) => !isGiven(name) && last.get(name).level.decorated && last.get(name).absence !== 'default';
  const isMissing = (name) => {
    const { level, absence } = last.get(name);
    return !isGiven(name) && (absence === 'required' || (absence === 'initializer' && !level.decorated));
  };
  const final = (name) => {
    const { depth, absence } = last.get(name);
    if (isGiven(name)) return Number(input[name]);
    return { default: defaultOf(depth), initializer: initialOf(depth) }[absence];
  };
  const issues = [...last.keys()].filter((name) => input[name] === 'x' || isMissing(name));
  const outcome = { bodies: [], initializers: [], triesAhead: false };
  // A bad value, and a key that no initializer could supply, stop the build before anything has run.
  if (issues.some((name) => !waits(name))) return { ...outcome, issues };

  if (foreign) outcome.bodies.push(['foreign', {}]);
  const values = {};
  const shared = new Set();
  for (const [depth, level] of levels.entries()) {
    for (const each of level.fields) {
      const { name } = each;
      if (level.decorated) outcome.initializers.push(`${depth}.${name}`);
      const isReplaced = waits(name) && last.get(name).depth > depth;
      // As with any field, a parent sees its own default, or nothing if it asks for nothing.
      if (isReplaced && hasInitializer(level, each) && !shared.has(name)) values[name] = initialOf(depth);
      else if (isReplaced && each.absence === 'optional' && !shared.has(name)) values[name] = undefined;
      else if (isReplaced && each.absence === 'default' && !shared.has(name)) values[name] = defaultOf(depth);
      else if (isMissing(name)) return { ...outcome, issues };
      else {
        values[name] = final(name);
        if (isReplaced && last.get(name).absence === 'initializer') {
          outcome.triesAhead = true;
          shared.add(name);
        }
      }
    }
    outcome.bodies.push([depth, { ...values }]);
  }
  return { ...outcome, values };
}
