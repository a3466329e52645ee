import { attributes, configure, discriminator, listOf, Model, optional, staticFactory, variant } from 'boundkit';
import { afterEach, expect, test } from 'vitest';

afterEach(() => {
  configure({ codegen: true });
});

const withField = (Base, entry) =>
  class extends Base {
    @entry value;
  };
const withStatics = (cls, statics) => Object.assign(class extends cls {}, statics);

/** Each way to declare the attribute `value` that the generated code has a case for. */
const SHAPES = {
  'a map': (value) => attributes({ value }),
  'a map on a map': (value) => attributes({ value }, attributes({ first: optional(Number) })),
  'a map on a foreign base': (value) => attributes({ value }, class {}),
  'a field': (value) => withField(Model, value),
  'a field on a map': (value) => withField(attributes({ value: optional(Object) }), value),
  'a map on a field': (value) => attributes({ last: optional(Number) }, withField(Model, value)),
  'odd names': (value) => attributes({ value, '\u2028"`\\': optional(Number), valueOf: optional(Number) }),
  'a path': (value) => attributes({ value, deep: optional(Number, { path: ['other', 0] }) }),
  'a variant': (value) => variant('a', 'b')(attributes({ value }, discriminator('kind')(class extends Model {}))),
  unknownKeys: (value) => withStatics(attributes({ value }), { unknownKeys: 'reject' }),
  keyStyle: (value) => withStatics(attributes({ value }), { keyStyle: 'snake_case' }),
  roundTrip: (value) => withStatics(attributes({ value }), { roundTrip: true }),
};

// A fault in the generated text is taken for a host that forbids it, and every other test would go on passing.
test.each(Object.keys(SHAPES))('generated code does the reading for %s', (shape) => {
  const callers = [];
  const factory = (raw) => {
    callers.push(new Error().stack);
    return raw;
  };
  for (const codegen of [true, false]) {
    configure({ codegen });
    SHAPES[shape](staticFactory(factory)).from({ value: 1 });
  }
  expect(callers.map((stack) => stack.includes('eval at '))).toEqual([true, false]);
});

const Inner = attributes({ n: optional(Number) });
const FACTORIES = [String, Number, Boolean, BigInt, Inner, listOf(Number)];
const RAWS = [undefined, null, '', ' ', '1', 'a', 0, -0, 1.5, NaN, Infinity, true, 1n, Symbol.iterator, [], [1], {}];
const INPUTS = [
  ...[...RAWS, Object.create(null), new Inner({}), new Date(0), new File([], '')].map((value) => ({ value })),
  ...[{ '<<': {} }, { '<<': 1 }, { other: 1 }, { kind: 'b' }, { kind: 'c' }].map((more) => ({ value: 1, ...more })),
  Object.create({ value: 1 }),
  Object.assign(Object.create(null), { value: 1 }),
  { value: 1, constructor: 1 },
  new URLSearchParams('value=1'),
  new URLSearchParams('value[]=1'),
  new Map([['value', 1]]),
];

function outcomeOf(build) {
  try {
    return { fields: Object.entries(build()) };
  } catch (error) {
    return { error: error.name, message: error.message };
  }
}

test.each(Object.keys(SHAPES))('the tests in generated code and those of the loop agree for %s', (shape) => {
  const [generated, looped] = [true, false].map((codegen) => {
    configure({ codegen });
    return FACTORIES.flatMap((factory) => {
      const cls = SHAPES[shape](optional(factory));
      const outcomes = [undefined, 'json', 'text'].flatMap((source) =>
        INPUTS.map((data) => outcomeOf(() => cls.from(data, { source }))),
      );
      cls.roundTrip = !cls.roundTrip;
      return [...outcomes, outcomeOf(() => cls.from({}))];
    });
  });
  expect(generated).toEqual(looped);
  expect(new Set(generated.map(({ error }) => error))).toEqual(new Set([undefined, 'AttributeError', 'TypeError']));
});
