import { attributes, discriminator, listOf, Model, mapOf, staticFactory, variant } from 'boundkit';
import fc from 'fast-check';

// Keys that would break generated code, or an object, if they were not treated as text.
const KEYS = [
  'a',
  'b',
  'snake_case',
  '',
  '0',
  '__proto__',
  'toString',
  'x"];throw 1;//',
  '\\',
  '`',
  '\u2028\n',
  '\ud800',
];

const SCALARS = [
  [String, fc.string()],
  [Number, fc.oneof(fc.integer(), fc.integer().map(String), fc.double({ min: 0.1, max: 1e300, noNaN: true }))],
  [BigInt, fc.bigInt().map(String)],
  [Boolean, fc.constantFrom(true, false, 'yes', 0)],
  [Date, fc.date({ noInvalidDate: true }).map((date) => date.toISOString())],
];

/** Descriptions of class hierarchies: each level extends the one before, by a map or by a decorated field. */
export const { hierarchy } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'type' },
    { arbitrary: fc.record({ scalar: fc.nat(SCALARS.length - 1) }), weight: 4 },
    fc.record({ list: tie('type') }),
    fc.record({ map: tie('type') }),
    fc.record({ model: tie('hierarchy') }),
  ),
  attribute: fc.record({
    key: fc.constantFrom(...KEYS),
    type: tie('type'),
    optional: fc.boolean(),
    nullable: fc.boolean(),
  }),
  hierarchy: fc.record({
    tagged: fc.boolean(),
    strict: fc.boolean(),
    levels: fc.array(fc.record({ decorated: fc.boolean(), attributes: fc.array(tie('attribute'), { maxLength: 3 }) }), {
      minLength: 1,
      maxLength: 3,
    }),
  }),
}));

const recordOf = (entries) =>
  fc.tuple(...entries.map(([key, value]) => fc.tuple(fc.constant(key), value))).map(Object.fromEntries);

function realizeType({ scalar, list, map, model }) {
  if (model) return realize(model);
  if (!list && !map) return SCALARS[scalar];
  const [factory, data] = realizeType(list ?? map);
  if (list) return [listOf(factory), fc.array(data, { maxLength: 2 })];
  return [mapOf(factory), fc.array(fc.tuple(fc.constantFrom(...KEYS), data), { maxLength: 2 }).map(Object.fromEntries)];
}

function withField(Base, name, entry) {
  return class extends Base {
    @entry [name];
  };
}

/** New classes for a description: the one to call `from` on, and an arbitrary of valid data for it. */
export function realize({ tagged, strict, levels }) {
  const Root = class extends Model {
    static unknownKeys = strict ? 'reject' : 'ignore';
  };
  if (tagged) discriminator('tag')(Root);
  const fields = new Map();
  const variants = [];
  // A map directly on Model starts the build itself, which is a path of its own.
  let cls = tagged || strict ? Root : Model;
  for (const [depth, level] of levels.entries()) {
    const entries = level.attributes.map(({ key, type, optional, nullable }) => {
      const [factory, valid] = realizeType(type);
      const nothing = [...(optional ? [undefined] : []), ...(optional || nullable ? [null] : [])];
      fields.set(key, fc.oneof({ arbitrary: valid, weight: 4 }, ...nothing.map((each) => fc.constant(each))));
      // Compilers that assign fields cannot make one named `__proto__`, so that key gets another name.
      return [key === '__proto__' ? 'proto' : key, staticFactory(factory, { key, optional, nullable })];
    });
    const unique = Object.fromEntries(entries);
    cls = level.decorated
      ? Object.entries(unique).reduce((Base, [name, entry]) => withField(Base, name, entry), class extends cls {})
      : attributes(unique, cls);
    const tags = [`level ${depth}`, depth];
    if (tagged) variant(...tags)(cls);
    variants.push(recordOf([...fields, ...(tagged ? [['tag', fc.constantFrom(...tags)]] : [])]));
  }
  return tagged ? [Root, fc.oneof(...variants)] : [cls, variants.at(-1)];
}
