import {
  attributes,
  copyOf,
  discriminator,
  fromValues,
  listOf,
  Model,
  mapOf,
  optional,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { inBothForms, linesOf } from './issues.js';

class Saved extends Model {
  static roundTrip = true;
}

inBothForms((model) => {
  const Port = model({ number: Number, open: staticFactory(Boolean, { default: true }) }, Saved);
  const Host = model(
    {
      name: String,
      since: Date,
      note: optional(String),
      mtu: staticFactory(Number, { default: 1500 }),
      tags: staticFactory(listOf(String), { default: () => [] }),
      sizes: listOf(Number),
      limits: mapOf(Number),
      ports: listOf(Port),
      owner: optional(String, { path: ['meta', 'owner'] }),
      extra: z.object({ level: z.string().default('info'), retries: z.coerce.number() }),
    },
    Saved,
  );
  const TEXT =
    '{"x":{"y":[1]},"since":"2020-01-02","name":"a","note":null,"sizes":["1","02",3],"limits":{"b":"1","a":"2"},' +
    '"ports":[{"z":0,"number":"80"},{"number":443,"open":"no"}],"meta":{"owner":"ops","k":1},"extra":{"u":1,"retries":"3"}}';
  const load = () => Host.from(JSON.parse(TEXT));

  test('what is untouched is written as it was read', () => {
    expect([load(), copyOf(load()), new Proxy(load(), {})].map((host) => JSON.stringify(host))).toEqual([
      TEXT,
      TEXT,
      TEXT,
    ]);
    expect(Object.getOwnPropertySymbols({ ...load() })).toEqual([]);
  });

  test.each([
    [(host) => (host.name = 'b'), '"name":"a"', '"name":"b"'],
    [(host) => host.since.setUTCFullYear(2021), '"2020-01-02"', '"2021-01-02T00:00:00.000Z"'],
    [(host) => (host.note = 'n'), '"note":null', '"note":"n"'],
    [(host) => (host.mtu = 9000), '"3"}}', '"3"},"mtu":9000}'],
    [(host) => host.tags.push('t'), '"3"}}', '"3"},"tags":["t"]}'],
    [(host) => host.sizes.shift(), '"1","02",3', '"02",3'],
    [(host) => host.sizes.unshift(0), '"1","02",3', '0,"1","02",3'],
    [(host) => host.sizes.reverse(), '"1","02",3', '3,"02","1"'],
    [(host) => (host.sizes[0] = 2), '"1","02",3', '2,"02",3'],
    [(host) => host.limits.set('c', 3).delete('b'), '"b":"1","a":"2"', '"a":"2","c":3'],
    [(host) => (host.ports[1].number = 8443), '443', '8443'],
    [(host) => host.ports.shift(), '{"z":0,"number":"80"},', ''],
    [(host) => host.ports.push(fromValues(Port, { number: 1 })), '"no"}', '"no"},{"number":1,"open":true}'],
    [(host) => (host.owner = undefined), '"owner":"ops",', ''],
    [(host) => (host.extra.level = 'debug'), '"retries":"3"', '"retries":"3","level":"debug"'],
  ])('one edit changes one place: %s', (edit, before, after) => {
    const host = load();
    edit(host);
    expect(JSON.stringify(host)).toBe(TEXT.replace(before, after));
  });

  test('copyOf keeps the memory, and an edit that is undone is none', () => {
    const copy = copyOf(load(), { since: new Date(0) });
    expect(JSON.stringify(copy)).toBe(TEXT.replace('2020-01-02', '1970-01-01T00:00:00.000Z'));
    expect(JSON.stringify(copyOf(copy, { since: new Date('2020-01-02') }))).toBe(TEXT);
  });

  test('what it remembers is a copy, which neither the input nor the output can change', () => {
    const data = JSON.parse(TEXT);
    const host = Host.from(data);
    data.x.y.push(2);
    toPlain(host).x.y.push(3);
    expect(JSON.stringify(host)).toBe(TEXT);
  });

  describe('a secret', () => {
    const Login = model({ user: String, password: optional(String, { secret: true }) }, Saved);
    const data = { password: 'hunter2', user: 'a', x: 1 };

    test('that was read or set must be asked about', () => {
      const Plain = model({ password: staticFactory(String, { secret: true }) });
      const edited = Object.assign(Login.from({ user: 'a' }), { password: 'new' });
      for (const saved of [Login.from(data), edited, model({ inner: Plain }, Saved).from({ inner: data })]) {
        expect(() => toPlain([saved])).toThrow(TypeError);
        expect(() => JSON.stringify(saved)).toThrow(/secret in '(password|inner)'.*secrets: true.*secrets: false/);
      }
      expect(toPlain(Login.from({ user: 'a', password: null }))).toEqual({ user: 'a', password: null });
    });

    test('is written or left out as asked', () => {
      const written = [true, false].map((secrets) => JSON.stringify(toPlain(Login.from(data), { secrets })));
      expect(written).toEqual([JSON.stringify(data), '{"user":"a","x":1}']);
    });
  });
});

test('an initializer is a default too, and a constructor may freeze the instance', () => {
  class Job extends Saved {
    @staticFactory(Number) retries = 3;
    @staticFactory(listOf(Number)) delays = [1];
    constructor(data) {
      super(data);
      Object.freeze(this);
    }
  }
  const job = Job.from({ x: 1 });
  expect(toPlain(job)).toEqual({ x: 1 });
  job.delays.push(2);
  expect(toPlain(copyOf(job, { retries: 4 }))).toEqual({ x: 1, retries: 4, delays: [1, 2] });
});

test('it is per class: a nested model without it is written in the usual way', () => {
  const Inner = attributes({ size: Number });
  const outer = attributes({ inner: Inner }, Saved).from({ x: 1, inner: { size: '1', y: 2 } });
  expect(toPlain(outer)).toEqual({ x: 1, inner: { size: 1 } });
});

test('a tag stays where it was, and none is added', () => {
  const Shape = discriminator('kind')(attributes({ kind: String }, Saved));
  const Dot = variant('dot', 'point')(class extends Shape {});
  const dot = Shape.from({ x: 1, kind: 'point', y: 2 });
  expect([dot, copyOf(dot, { kind: 'dot' }), new Dot({})].map((each) => JSON.stringify(each))).toEqual([
    '{"x":1,"kind":"point","y":2}',
    '{"x":1,"kind":"dot","y":2}',
    '{}',
  ]);
});

test('an edit is not lost to a factory that reorders or renames', () => {
  const sorted = (raw) => raw.map(Number).sort((a, b) => a - b);
  const lowered = (raw) => Object.fromEntries(Object.entries(raw).map(([key, value]) => [key.toLowerCase(), value]));
  const data = { ids: ['10', '9'], headers: { A: 1, b: 2 } };
  const saved = attributes({ ids: sorted, headers: lowered }, Saved).from(data);
  expect(toPlain(saved)).toEqual(data);
  saved.ids.shift();
  delete saved.headers.a;
  expect(toPlain(saved)).toEqual({ ids: [10], headers: { b: 2 } });
});

test('two attributes that read one object each keep their edits', () => {
  const part = (map) => staticFactory(attributes(map, Saved), { key: 'user', optional: true });
  const both = attributes({ a: part({ name: String }), b: part({ age: Number }) }, Saved).from({
    user: { age: '1', name: 'a' },
  });
  both.a.name = 'b';
  expect(JSON.stringify(both)).toBe('{"user":{"age":"1","name":"b"}}');
  both.b.age = 2;
  expect(JSON.stringify(both)).toBe('{"user":{"age":2,"name":"b"}}');
});

test('data that is not JSON loads, and is written as toPlain writes it', () => {
  const Odd = attributes({ size: Number, at: Date }, Saved);
  const data = Object.assign(Object.create({ size: 1 }), { at: new Date(0), set: new Set([1]) });
  const odd = Odd.from(data);
  data.set.add(2);
  expect(toPlain(odd)).toEqual({ at: '1970-01-01T00:00:00.000Z', set: [1], size: 1 });
  expect(toPlain(odd, { passThrough: [Date] }).at).toEqual(new Date(0));
  const unwritable = Odd.from({ size: Number.POSITIVE_INFINITY, at: new Date(0) });
  expect(linesOf(() => toPlain(unwritable))).toEqual([expect.stringMatching(/^size: .*no JSON form/)]);
});

test('a clone that has lost the memory is refused, rather than saved without its unknown keys', () => {
  const saved = attributes({ id: Number }, Saved).from({ id: 1, x: 1 });
  const clone = Object.assign(Object.create(Object.getPrototypeOf(saved)), saved);
  for (const each of [clone, copyOf(clone)]) expect(() => toPlain(each)).toThrow(/clone.*copyOf/);
});

describe.each([
  ['listOf', listOf(z.object({ name: z.string() }))],
  ['a schema', z.array(z.object({ name: z.string() }))],
])('the unknown keys of plain items, read by %s', (_, factory) => {
  const after = (edit) => {
    const saved = attributes({ users: factory }, Saved).from({
      users: [
        { name: 'a', admin: true },
        { name: 'b', x: 1 },
      ],
    });
    edit(saved.users);
    return toPlain(saved).users;
  };

  test('stay through an edit or a move', () => {
    expect(after((users) => (users[1].name = 'c'))).toEqual([
      { name: 'a', admin: true },
      { name: 'c', x: 1 },
    ]);
    expect(after((users) => users.shift())).toEqual([{ name: 'b', x: 1 }]);
  });

  test('do not pass to an item that takes their place', () => {
    expect(after((users) => users.splice(0, 2, { name: 'c' }))).toEqual([{ name: 'c' }]);
  });
});

test('an edit under a key that the factory has renamed leaves one key, not two', () => {
  const saved = attributes({ headers: ({ Accept }) => ({ accept: Accept }) }, Saved).from({ headers: { Accept: 'a' } });
  saved.headers.accept = 'b';
  expect(toPlain(saved)).toEqual({ headers: { accept: 'b' } });
});

test('a variant that was built directly is saved with the tag that its place needs', () => {
  const Shape = discriminator('kind')(class extends Saved {});
  const Dot = variant('dot')(class extends Shape {});
  const wall = attributes({ any: listOf(Shape), dot: Dot }, Saved).from({ any: [], dot: {} });
  wall.any.push(new Dot({ x: 1 }));
  expect(toPlain(wall)).toEqual({ any: [{ x: 1, kind: 'dot' }], dot: {} });
});

test("a nested model's secret must be asked about, even where serialize hides it", () => {
  const Login = attributes({ user: String, password: staticFactory(String, { secret: true }) });
  const data = { login: { user: 'a', password: 'hunter2' } };
  const saved = attributes({ login: staticFactory(Login, { serialize: ({ user }) => ({ user }) }) }, Saved).from(data);
  expect(() => toPlain(saved)).toThrow(/secret in 'login'/);
  expect([true, false].map((secrets) => toPlain(saved, { secrets }))).toEqual([data, { login: { user: 'a' } }]);
});
