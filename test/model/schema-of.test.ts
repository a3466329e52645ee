import {
  AttributeError,
  attributes,
  copyOf,
  discriminator,
  listOf,
  Model,
  optional,
  schemaOf,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { inBothForms } from './issues.js';

const validate = (cls, options, data) => schemaOf(cls, options)['~standard'].validate(data);
const pathsIn = ({ issues }) => issues.map(({ path }) => path.join('.'));

inBothForms((model) => {
  const Address = model({ zip: Number });
  const Profile = model({
    name: staticFactory(String, { key: 'display_name' }),
    age: staticFactory(Number, { default: 18 }),
    note: optional(String, { nullable: true }),
    city: optional(String, { path: ['home', 'city'] }),
    level: z.string().default('info'),
    addresses: listOf(Address),
    password: staticFactory(String, { secret: true }),
  });
  const load = () => Profile.from({ display_name: 'a', addresses: [{ zip: 1 }], password: 'hunter2', age: 30 });

  describe('partial', () => {
    test('gives the values that were present, by field name, ready for copyOf', () => {
      const { value } = validate(
        Profile,
        { partial: true },
        { display_name: 'b', note: null, age: null, home: { city: 'c' }, x: 1 },
      );
      expect(value).toStrictEqual({ name: 'b', note: null, city: 'c' });
      expect(copyOf(load(), value)).toMatchObject({ name: 'b', age: 30, password: 'hunter2' });
      expect(validate(Profile, { partial: true }, new URLSearchParams('age=5&note=')).value).toStrictEqual({ age: 5 });
    });

    test('still checks each value, a nested model whole, and the keys', () => {
      const Strict = Object.assign(class extends Profile {}, { unknownKeys: 'reject' });
      const data = { age: '5', home: 1, addresses: [{}], x: 1 };
      expect(pathsIn(validate(Strict, { partial: true, source: 'json' }, data))).toEqual([
        'age',
        'home.city',
        'addresses.0.zip',
        'x',
      ]);
      expect(validate(Profile, { partial: true }, null).issues).toEqual([
        { path: [], message: 'expected an object, got null' },
      ]);
    });
  });

  describe('an instance', () => {
    test('is trusted with no source', () => {
      const profile = Object.assign(load(), { age: 'x' });
      expect(validate(Profile, {}, profile).value).toBe(profile);
    });

    test('is read again with one, secrets included, whatever its toJSON does', () => {
      const profile = Object.assign(load(), { age: '31', toJSON: () => ({}) });
      const { value } = validate(Profile, { source: 'text' }, profile);
      expect([value === profile, value.age, value.password]).toEqual([false, 31, 'hunter2']);
      expect(validate(Profile, { source: 'text', partial: true }, profile).value).toMatchObject({ name: 'a', age: 31 });
    });

    test('has each bad edit reported, in nested instances too', () => {
      const profile = Object.assign(load(), { name: '', age: Number.NaN, password: undefined });
      profile.addresses[0].zip = 'x';
      expect(pathsIn(validate(Profile, { source: 'text' }, profile))).toEqual([
        'display_name',
        'age',
        'addresses.0.zip',
        'password',
      ]);
      const data = { display_name: 'a', password: 'b', addresses: profile.addresses };
      expect(pathsIn(validate(Profile, { source: 'json' }, data))).toEqual(['addresses.0.zip']);
    });
  });
});

test('an instance that is read again keeps its class, its tag, its values and what it remembers', () => {
  const Shape = discriminator('kind')(Object.assign(class extends Model {}, { roundTrip: true }));
  const cents = staticFactory((raw) => raw / 100, { serialize: (value) => value * 100 });
  const Dot = variant(
    'dot',
    'point',
  )(
    attributes(
      { size: Number, price: cents, at: z.iso.date().transform((text) => text), seen: z.date().optional() },
      Shape,
    ),
  );
  const data = { x: 1, size: '1', kind: 'point', price: '250', at: '2020-01-02' };
  const { value } = validate(Shape, { source: 'json' }, Shape.from(data));
  expect([value.constructor, value.price, toPlain(value)]).toEqual([Dot, 2.5, data]);
  expect(validate(Shape, { source: 'json' }, Object.assign(value, { seen: new Date(0) })).value.seen).toEqual(
    new Date(0),
  );
});

test('a patch may name a variant, and need not', () => {
  const Shape = discriminator('kind')(attributes({ color: String }));
  variant('dot')(attributes({ size: Number }, Shape));
  const patches = [{ kind: 'dot', size: '1' }, { color: 'red' }, { kind: 'box' }];
  expect(patches.map((data) => validate(Shape, { partial: true }, data).value)).toEqual([
    { size: 1 },
    { color: 'red' },
    undefined,
  ]);
});

test('an index is no option, but a wrong one is misuse', () => {
  expect([Model].map(schemaOf)[0]['~standard'].validate({}).value).toBeInstanceOf(Model);
  expect(() => schemaOf(Model, { partial: 1 })).toThrow(/schemaOf: partial must be a boolean/);
  expect(() => schemaOf(Model, { source: 'form' })).toThrow(/schemaOf: source must be/);
});

test("an instance that is read again meets the class's own from, and has its tag checked", () => {
  class Shape extends attributes({ kind: String, size: Number }) {
    static from(data) {
      if (data.size < 0) throw new AttributeError([{ path: ['size'], message: 'is negative' }]);
      return super.from(data);
    }
  }
  variant('dot')(class extends discriminator('kind')(Shape) {});
  const edited = (changes) => Object.assign(Shape.from({ kind: 'dot', size: 1 }), changes);
  expect(
    [{ size: -1 }, { kind: 'junk' }].map((each) => pathsIn(validate(Shape, { source: 'json' }, edited(each)))),
  ).toEqual([['size'], ['kind']]);
});

test("libraryOptions reach each attribute's own schema, for that call alone", () => {
  const own = { '~standard': { validate: (_, options) => ({ value: options?.libraryOptions?.locale ?? 'none' }) } };
  const Holder = attributes({ a: own, absent: own, b: listOf(attributes({ c: own })) });
  const data = { a: 1, b: [{ c: 1 }] };
  const asked = { libraryOptions: { locale: 'de' } };
  const [whole, patch] = [false, true].map((partial) => schemaOf(Holder, { partial })['~standard'].validate);
  expect(whole(data, asked).value).toEqual({ a: 'de', absent: 'de', b: [{ c: 'de' }] });
  expect(patch({ a: 1 }, asked).value).toEqual({ a: 'de' });
  expect([data].map(whole)[0].value).toEqual({ a: 'none', absent: 'none', b: [{ c: 'none' }] });
});
