// Models with every kind of factory and option, and JSON that they read.

import {
  attributes,
  discriminator,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  recordOf,
  staticFactory,
  variant,
} from 'boundkit';
import fc from 'fast-check';
import { z } from 'zod';

const KEYS = ['a', 'userID', 'b c', '$ref', 'a/b~c', 'type', '0', '__proto__', 'constructor'];
const word = fc.constantFrom('', 'a', 'on', '7', 'é"\n');
const day = fc.constantFrom('2020-01-02T03:04:05Z', '1999-12-31T23:00:00.5+01:00');
const whole = fc.integer({ min: 0, max: 200 });
const objectsOf = (value) =>
  fc.array(fc.tuple(fc.constantFrom(...KEYS), value), { maxLength: 2 }).map(Object.fromEntries);

/** Each has a factory, JSON that it takes from any source, other spellings that it takes by default, and a default. */
const LEAVES = [
  { factory: String, strict: word, fallback: 'x' },
  {
    factory: Number,
    strict: fc.oneof(whole, fc.constant(-0.5)),
    loose: whole.map((each) => ` ${each}.0`),
    fallback: 1,
  },
  { factory: Boolean, strict: fc.boolean(), loose: fc.constantFrom('yes', 0), fallback: false },
  { factory: BigInt, strict: fc.oneof(whole, fc.constant('+90071992547409930')), fallback: 5n },
  { factory: Date, strict: day, loose: fc.constant('2020-01-02'), fallback: () => new Date(0) },
  { factory: URL, strict: fc.constant('HTTP://localhost'), fallback: null },
  { factory: Uint8Array, strict: fc.array(whole, { maxLength: 2 }), loose: fc.constant(['1']) },
  { factory: Set, strict: fc.array(word, { maxLength: 3 }) },
  { factory: oneOf('a', 'on', 7, true, null), strict: fc.constantFrom('a', 7, true, null), loose: fc.constant('7') },
  { factory: listOf(String, { separator: ',' }), strict: fc.constantFrom(['a'], 'a, b') },
  {
    factory: z.object({ n: z.number().min(0).default(1) }),
    strict: fc.record({ n: whole, u: word }, { requiredKeys: [] }),
  },
  { factory: z.string().nullable().default('d'), strict: word },
];

export const { model } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'type' },
    { arbitrary: fc.record({ leaf: fc.nat(LEAVES.length - 1) }), weight: 5 },
    fc.record({ of: fc.constantFrom('list', 'map', 'record'), item: tie('type') }),
    fc.record({ choices: fc.tuple(tie('type'), tie('type')) }),
    fc.record({ nested: tie('model') }),
  ),
  attribute: fc.record({
    key: fc.constantFrom(...KEYS),
    below: fc.constantFrom([], [], [], ['x'], ['__proto__', 'y'], [1]),
    type: tie('type'),
    absence: fc.constantFrom('required', 'required', 'optional', 'default', 'initializer'),
    nullable: fc.boolean(),
    decorated: fc.boolean(),
  }),
  model: fc.record({
    attributes: fc.uniqueArray(tie('attribute'), { maxLength: 3, selector: ({ key }) => key }),
    family: fc.constantFrom('none', 'none', 'variants', 'fallback'),
    strict: fc.boolean(),
    recursive: fc.boolean(),
  }),
}));

function realizeType(type, setting) {
  if (type.nested) return realize(type.nested, setting);
  if (type.choices) {
    const choices = type.choices.map((each) => realizeType(each, setting));
    return {
      factory: oneOf(...choices.map(({ factory }) => factory)),
      data: fc.oneof(...choices.map(({ data }) => data)),
    };
  }
  if (type.of) {
    const { factory, data } = realizeType(type.item, setting);
    if (type.of === 'list')
      return { factory: listOf(factory), data: fc.array(data, { maxLength: 3 }), fallback: () => [] };
    return { factory: (type.of === 'map' ? mapOf : recordOf)(factory), data: objectsOf(data) };
  }
  const { factory, strict, loose = strict, fallback } = LEAVES[type.leaf];
  return { factory, fallback, data: setting.loose ? fc.oneof(strict, loose) : strict };
}

function withField(Base, name, entry, initial) {
  return class extends Base {
    @entry [name] = typeof initial === 'function' ? initial() : initial;
  };
}

const nest = (below, value) =>
  below.reduceRight((inner, step) => (step === 1 ? [0, inner] : Object.fromEntries([[step, inner]])), value);

/**
 * A new class for a description, and an arbitrary of JSON that it reads. `roundTrip` is given to every class in it,
 * and with `loose` the JSON has other spellings, and `null` for what is absent.
 */
export function realize(description, setting = {}) {
  const { family, strict, recursive } = description;
  class Root extends Model {
    static unknownKeys = strict ? 'reject' : 'ignore';
    static roundTrip = !!setting.roundTrip;
  }
  let cls = Root;
  const entries = description.attributes.map(({ key, below, type, absence, nullable, decorated }, at) => {
    const { factory, data, fallback } = realizeType(type, setting);
    const initial = decorated && absence === 'initializer' ? fallback : undefined;
    const options = { path: [key, ...below], nullable, optional: absence === 'optional' };
    if (absence === 'default') options.default = fallback;
    const entry = staticFactory(factory, options);
    cls = decorated ? withField(cls, `field${at}`, entry, initial) : attributes({ [`field${at}`]: entry }, cls);

    const mayLack = options.optional || options.default !== undefined || initial !== undefined;
    const values = nullable || (mayLack && setting.loose) ? fc.option(data) : data;
    const present = values.map((value) => [[key, nest(below, value)]]);
    return mayLack ? fc.oneof(present, present, fc.constant([])) : present;
  });
  if (!strict) entries.push(fc.constantFrom([], [['unknown', { deep: [null] }]]));
  if (recursive) cls = attributes({ more: staticFactory(listOf(lazy(() => factory)), { optional: true }) }, cls);

  const factory = class Generated extends cls {};
  if (family !== 'none') {
    class Other extends factory {}
    discriminator('kind', family === 'fallback' ? { fallback: () => Other } : {})(factory);
    variant('one', 1)(class extends factory {});
    variant('two')(attributes({ size: Number }, factory));
    const tags = [
      [['kind', 'one']],
      [['kind', 1]],
      [
        ['kind', 'two'],
        ['size', 2],
      ],
    ];
    entries.push(fc.constantFrom(...tags, ...(family === 'fallback' ? [[['kind', 'new']]] : [])));
  }
  const flat = fc
    .tuple(...entries)
    .chain((parts) => fc.shuffledSubarray(parts.flat(), { minLength: parts.flat().length }));
  const tree = fc.tuple(flat, fc.array(flat.map(Object.fromEntries), { maxLength: 1 }));
  const data = recursive ? tree.map(([own, more]) => [...own, ['more', more]]) : flat;
  return { factory, data: data.map(Object.fromEntries) };
}

/** Every place in `json` that holds a value, as the object or list that holds it and the key. */
export function placesIn(json) {
  if (typeof json !== 'object' || json === null) return [];
  return Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])]);
}
