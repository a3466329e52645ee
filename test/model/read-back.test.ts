// An edit is saved so that a function, a schema or a class reads it back, whatever that has renamed or converted.

import { contextOf, listOf, oneOf, pipe, staticFactory, toPlain } from 'boundkit';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { inBothForms, linesOf } from './issues.js';
import { Saved, savedBy } from './saved.js';

inBothForms((model) => {
  const saved = savedBy(model);
  const In = model({ n: Number }, Saved);

  test('a function that changes its input, and has a serialize, does not change what is saved', () => {
    const inPlace = (raw) => Object.assign(raw, { cents: raw.cents / 100, ids: raw.ids.sort() });
    const serialize = (value) => ({ ...value, cents: value.cents * 100 });
    const raw = () => ({ cents: 500, ids: [2, 1] });
    for (const factory of [inPlace, z.preprocess(inPlace, z.any())]) {
      const price = staticFactory(factory, { serialize });
      expect(saved(price, raw())).toBe("{'cents':500,'ids':[2,1]}");
      expect(saved(price, raw(), (value) => value.ids.pop())).toBe("{'cents':500,'ids':[1]}");
    }
  });

  test('what a migration does to its input is saved, and an edit with it', () => {
    const migrate = (raw) => {
      Object.assign(raw, { id: raw.id ?? 7, on: raw.enabled ?? raw.on });
      for (const key of ['enabled', 'password']) delete raw[key];
      return raw;
    };
    for (const factory of [migrate, z.preprocess(migrate, z.object({ id: z.number(), on: z.boolean() }))]) {
      const raw = () => ({ enabled: true, password: 'hunter2', x: 1 });
      expect(saved(factory, raw())).toBe("{'x':1,'id':7,'on':true}");
      expect(saved(factory, raw(), (value) => (value.on = false))).toBe("{'x':1,'id':7,'on':false}");
    }
  });

  test('an edited list of amounts is saved with the unit that serialize writes', () => {
    const read = ({ all, unit }) => all.map((n) => n * (unit === 's' ? 1000 : 1));
    const spans = staticFactory((raw) => ({ ms: read(raw) }), { serialize: ({ ms }) => ({ all: ms, unit: 'ms' }) });
    expect(saved(spans, { all: [1], unit: 's' }, ({ ms }) => ms.push(5))).toBe("{'all':[1000,5],'unit':'ms'}");
    expect(saved(spans, { all: [], unit: 's' }, ({ ms }) => ms.push(5))).toBe("{'all':[5],'unit':'ms'}");
  });

  test.each([
    ['masks', (raw) => ({ ...raw }), (value) => ({ ...value, pw: '***' }), '$PW'],
    ['masks with a word', (raw) => ({ ...raw }), (value) => ({ ...value, pw: 'hidden' }), 'swordfish'],
    ['expands', (raw) => ({ ...raw, pw: 'hunter2' }), (value) => value, '$PW'],
  ])('what serialize %s stays as it was read, when another key is edited', (_, read, serialize, pw) => {
    const factory = staticFactory((raw) => read({ ...raw, n: raw.n === 50 ? 10 : raw.n }), { serialize });
    for (const n of [0, 1, 50, []])
      expect(saved(factory, { n, pw }, (value) => (value.n = 2))).toBe(`{'n':2,'pw':'${pw}'}`);
  });

  test.each([
    [{ min: 5, unit: 's' }, (range) => (range.max = 7), "{'min':5000,'unit':'ms','max':7}"],
    [{ min: 5, max: 6, unit: 's' }, (range) => (range.max = 7), "{'min':5000,'max':7,'unit':'ms'}"],
    [{ min: 5, unit: 'Ms' }, (range) => (range.min = 7), "{'min':7,'unit':'ms'}"],
  ])('an object that was read in another unit is written anew at any edit: %j', (raw, edit, text) => {
    const scales = { ms: 1, s: 1e3, Ms: 1e9 };
    const read = ({ min, max, unit }) => ({ min: min * scales[unit], max: max && max * scales[unit] });
    expect(saved(staticFactory(read, { serialize: (range) => ({ ...range, unit: 'ms' }) }), raw, edit)).toBe(text);
  });

  test('but for a password that its factory has taken from elsewhere', () => {
    const pw = 'hunter2';
    const read = (raw) => ({ n: Math.min(raw.n, 10), on: raw.on, pw: raw.pw ?? pw, args: [`--pw=${pw}`] });
    const factory = staticFactory(read, { serialize: (value) => value });
    expect(saved(factory, { n: 50, on: true, args: ['--pw=$PW'] }, (value) => (value.on = false))).toBe(
      "{'n':50,'on':false,'args':['--pw=$PW']}",
    );
  });

  test.each([
    (raw) => (raw.h ?? 0) * 60 + (raw.m ?? 0),
    (raw) => (raw.m || 0) + (raw.h || 0) * 60,
    ({ h = 0, m = 0 }) => m + h * 60,
  ])('a term of a sum goes, where serialize writes the total under another: %s', (read) => {
    const factory = staticFactory(read, { serialize: (m) => ({ m }) });
    const edit = (_, holder) => (holder.v = 100);
    for (const minutes of [{ m: 30 }, { m: 0 }, {}])
      expect(saved(factory, { h: 1, x: 1, ...minutes }, edit)).toBe("{'x':1,'m':100}");
    expect(saved(factory, { h: 0, m: 5 }, edit)).toBe("{'h':0,'m':100}");
  });

  test('a factor goes with an edited product, and stays with one that is not edited, as a limit always does', () => {
    const serialize = (value) => value;
    const scaled = staticFactory((raw) => ({ n: raw.n * (raw.k ?? 1), on: raw.on }), { serialize });
    const limited = staticFactory((raw) => ({ n: Math.min(raw.n, raw.k) }), { serialize });
    const raw = { n: 5, k: 2, on: true };
    expect(saved(scaled, raw, (value) => (value.n = 1))).toBe("{'n':1,'on':true}");
    expect(saved(scaled, raw, (value) => (value.on = false))).toBe("{'n':5,'k':2,'on':false}");
    expect(saved(limited, raw, (value) => (value.n = 1))).toBe("{'n':1,'k':2,'on':true}");
  });

  const SCALES = { s: 1000 };
  test.each([(raw) => raw.n * (raw.unit === 's' ? 1000 : 1), ({ n, unit }) => n * (SCALES[unit] ?? 1)])(
    'a unit goes, where serialize leaves it to its default: %s',
    (read) => {
      const factory = staticFactory(read, { serialize: (n) => ({ n }) });
      expect(saved(factory, { n: 5, unit: 's', x: 1 }, (_, holder) => (holder.v = 7))).toBe("{'n':7,'x':1}");
    },
  );

  const ENV = { PW: 'swordfish' };
  test.each([
    [({ n, method, pw = ENV.PW }) => ({ n, method: method.toUpperCase(), pw }), { method: 'get' }],
    [({ n, pw = ENV.PW }) => ({ n, version: 2, pw }), { version: 1 }],
    [({ n, version }) => ({ n, version: ENV[version.slice(1)] }), { version: '$PW' }],
    [(raw) => ({ n: raw.k ? raw.k * 2 : raw.n, pw: ENV[raw.pw.slice(1)] }), { k: 1, pw: '$PW' }],
  ])('nor does an edit write one that comes from the environment: %#', (read, raw) => {
    const factory = staticFactory(read, { serialize: (value) => value });
    const text = saved(factory, raw.k ? raw : { n: 1, ...raw }, (value) => (value.n = 7));
    expect([text.includes("'n':7"), text.includes(ENV.PW)]).toEqual([true, false]);
  });

  test('a total is found under another name than it is written', () => {
    const read = (raw) => ({ total: (raw.m ?? 0) + (raw.h ?? 0) * 60 });
    const factory = staticFactory(read, { serialize: ({ total }) => ({ m: total }) });
    for (const raw of [{ h: 1, m: 5 }, { h: 1 }]) expect(saved(factory, raw, (v) => (v.total = 7))).toBe("{'m':7}");
  });

  test.each([
    (raw) => ({ size: Math.min(raw.size ?? 10, 100), offset: raw.page * raw.size }),
    ({ size = 10, page }) => ({ size, offset: page * size }),
  ])('a term of another value stays: %s', (read) => {
    const factory = staticFactory(read, { serialize: ({ size }) => ({ size }) });
    for (const raw of [{ page: 2, size: 500 }, { page: 2 }])
      expect(saved(factory, raw, (value) => (value.size = 5))).toBe("{'page':2,'size':5}");
  });

  test('an encoding is saved with an edited text, and stays with one that is not edited', () => {
    const read = ({ data, encoding, on }) => ({ text: encoding === 'base64' ? atob(data) : data, on });
    const factory = staticFactory(read, { serialize: ({ text, on }) => ({ data: text, encoding: 'utf-8', on }) });
    const raw = { data: 'aGk=', encoding: 'base64', on: true };
    expect(saved(factory, raw, (value) => (value.text = 'bye'))).toBe("{'data':'bye','encoding':'utf-8','on':true}");
    expect(saved(factory, raw, (value) => (value.on = false))).toBe("{'data':'aGk=','encoding':'base64','on':false}");
  });

  test.each([5, '5', 0])('an amount that was %j in a default unit is saved with the one that is written', (n) => {
    const read = (raw) => ({ ms: raw.n * (raw.unit === 'ms' ? 1 : 1000) });
    const factory = staticFactory(read, { serialize: ({ ms }) => ({ n: ms, unit: 'ms' }) });
    expect(saved(factory, { n }, (value) => (value.ms = 7))).toBe("{'n':7,'unit':'ms'}");
  });

  describe.each([2, 0])('an amount that was %i is saved with the unit that is written, and other keys stay', (n) => {
    const read = ({ n, unit }) => n * (unit === 's' ? 1000 : 1);
    const write = (ms) => ({ n: ms, unit: 'ms', v: 1 });
    class Span {
      #ms;
      constructor(raw) {
        this.#ms = read(raw);
      }
      toJSON() {
        return write(this.#ms);
      }
    }
    test.each([
      ['a number', staticFactory(read, { serialize: write }), 5000],
      ['an object', staticFactory((raw) => ({ ms: read(raw) }), { serialize: ({ ms }) => write(ms) }), { ms: 5000 }],
      ['one with the old unit', staticFactory(Object, { serialize: (v) => write(read(v)) }), { n: 5, unit: 's' }],
      ['an instance', Span, new Span({ n: 5000 })],
    ])('from %s', (_, factory, value) => {
      const raw = { n, unit: 's', v: '1', x: 1 };
      expect(saved(factory, raw)).toBe(`{'n':${n},'unit':'s','v':'1','x':1}`);
      expect(saved(factory, raw, (_, holder) => (holder.v = value))).toBe("{'n':5000,'unit':'ms','v':'1','x':1}");
    });
  });

  describe('a schema reads back what is saved', () => {
    const zodBranch = (k, port) => z.object({ k: z.literal(k), port: z.number().default(port) });
    const valibotBranch = (k, port) => v.object({ k: v.literal(k), port: v.optional(v.number(), port) });

    test.each([
      z.discriminatedUnion('k', [zodBranch('http', 80), zodBranch('https', 443)]),
      v.variant('k', [valibotBranch('http', 80), valibotBranch('https', 443)]),
      oneOf(zodBranch('http', 80), zodBranch('https', 443)),
    ])('where an edit picks a branch with other defaults: %#', (factory) => {
      expect(saved(factory, { k: 'http', x: 1 }, (value) => (value.k = 'https'))).toBe("{'k':'https','x':1,'port':80}");
    });

    test('with no more written anew than it would misread', () => {
      const more = { pw: z.string().transform((text) => text.replace('$PW', 'hunter2')), n: z.coerce.number() };
      const branches = [zodBranch('http', 80), zodBranch('https', 443)].map((branch) => branch.extend(more));
      const raw = [1, 2].map((n) => ({ k: 'http', pw: '$PW', n: `${n}` }));
      expect(saved(z.array(z.discriminatedUnion('k', branches)), raw, ([first]) => (first.k = 'https'))).toBe(
        "[{'k':'https','pw':'$PW','n':'1','port':80},{'k':'http','pw':'$PW','n':'2'}]",
      );
    });

    test('where a branch does not take the spelling that was read', () => {
      const branch = (k, n) => z.object({ k: z.literal(k), n });
      const either = z.union([branch('a', z.coerce.number()), branch('b', z.number())]);
      expect(saved(either, { k: 'a', n: '1', x: 1 }, (value) => (value.k = 'b'))).toBe("{'k':'b','n':1,'x':1}");
    });

    test('and freezes nothing that is saved', () => {
      const holder = model({ v: z.object({ n: z.coerce.number(), any: z.any().readonly() }) }, Saved).from({
        v: { n: 1, any: {}, x: 1 },
      });
      holder.v.n++;
      expect(Object.isFrozen(toPlain(holder).v.any)).toBe(false);
    });

    test('or the save is refused, where an unknown key would become a value', () => {
      const Source = z.union([
        z.object({ url: z.string() }),
        z.object({ path: z.string() }),
        z.object({ git: z.string() }),
      ]);
      const replace = (_, holder) => (holder.v = { git: 'g' });
      expect(linesOf(() => saved(Source, { url: 'u', path: 'p' }, replace))).toEqual([
        expect.stringMatching(/^v: its factory would misread .* unknown keys/),
      ]);
    });

    test('where it has changed the keys of a record', () => {
      const Lowered = z.record(z.string().toLowerCase(), z.number());
      expect(saved(Lowered, { A: 1, B: 2 }, (record) => delete record.a)).toBe("{'B':2}");
    });

    test('unless it needs the context of a build', () => {
      const Scaled = z.object({ n: z.number() }).refine(({ n }) => n < contextOf().most);
      const holder = model({ v: Scaled }, Saved).from({ v: { n: 1, x: 1 } }, { context: { most: 5 } });
      holder.v.n++;
      expect(toPlain(holder)).toEqual({ v: { n: 2, x: 1 } });
    });

    test('but adds no default that it computes', () => {
      let count = 0;
      const Counted = z.object({ n: z.number(), id: z.number().default(() => ++count) });
      expect(saved(Counted, { n: 1 }, (value) => value.n++)).toBe("{'n':2}");
    });

    test.each([
      [In, (value) => value],
      [model({ n: Number }), (value) => value],
      [model({ n: Number }), ({ n }) => ({ n })],
    ])('and runs no constructor: %#', (Base, keep) => {
      let built = 0;
      class Counted extends Base {
        order = ++built;
      }
      const Holding = z.object({ n: z.number(), i: z.any().transform((raw) => keep(Counted.from(raw))) });
      const text = saved(Holding, { n: 1, i: { n: 1 }, x: 1 }, (value) => value.n++);
      expect([text, built]).toEqual(["{'n':2,'i':{'n':1},'x':1}", 1]);
    });
  });

  test.each([
    [z.object({ n: z.string().default('a') }), { x: 'a' }],
    [z.object({ n: z.string().default('a') }).refine(Boolean), { nOld: 'a' }],
    [z.object({ n: z.string().default('a') }).transform((value) => value), { nOld: 'a' }],
    [v.object({ n: v.optional(v.any(), 'a') }), { nOld: 'a' }],
    [(raw) => ({ n: raw.n ?? false }), { x: false }],
    [(raw) => ({ n: raw.n ?? '' }), { x: '' }],
    [(raw) => ({ n: raw.n ?? 30 }), { nOld: 30 }],
    [(raw) => ({ n: raw.n ?? 30 }), { N: 5 }],
    [({ n = 0 }) => ({ n }), { N: 5 }],
    [({ n = 0 }) => ({ n }), { _n: 0 }],
    [(raw) => ({ n: raw.n || 'a' }), { x: 'a' }],
    [(x) => ({ n: x.n ?? 1 }), { x: 1 }],
    [(raw) => ({ n: raw.n ?? -0.5 }), { x: -0.5 }],
    [(raw) => ({ n: raw.n ?? {} }), { devN: {} }],
    [(raw) => ({ n: raw.n ?? `${raw.old}!` }), { old: 'a' }],
    [(raw) => model({ n: String }, Saved).from({ n: 'a', ...raw }), { x: 'a' }],
    [(raw) => ({ n: raw.n ?? {} }), { x: { y: 1 } }],
    [(raw) => model({ n: staticFactory(String, { default: 'a' }) }, Saved).from(raw), { x: 'a' }],
    [staticFactory((raw) => ({ n: raw.n ?? false }), { serialize: (value) => value }), { x: false }],
  ])('an edit to a default is saved beside an unknown key that looks like it: %#', (factory, raw) => {
    const text = JSON.stringify({ ...raw, n: 'b' }).replaceAll('"', "'");
    expect(saved(factory, raw, (value) => (value.n = 'b'))).toBe(text);
  });

  describe.each([
    ['an object', (value) => value],
    ['a model', (value) => model({ on: Boolean }, Saved).from(value)],
  ])('an edit is not lost to an alias, where a function gives %s', (_, wrap) => {
    const raw = { enabled: true, x: true };
    const edit = (value) => (value.on = false);

    test.each([(raw) => wrap({ on: raw.enabled ?? raw.on }), ({ enabled, on }) => wrap({ on: enabled ?? on })])(
      'the new name takes the place of the old: %s',
      (factory) => {
        expect(saved(factory, raw)).toBe("{'enabled':true,'x':true}");
        expect(saved(factory, raw, edit)).toBe("{'on':false,'x':true}");
        expect(saved(factory, raw, (value) => (value.on = undefined))).toBe("{'x':true}");
      },
    );
  });

  test.each([
    (raw) => ({ on: raw.on ?? raw.enabled }),
    (raw) => ({ on: 'on' in raw ? raw.on : raw.enabled }),
    ({ enabled, on = enabled }) => ({ on }),
    ({ enabled, ...rest }) => ({ on: enabled, ...rest }),
  ])('a fallback stays, unless it would bring back a removed value: %s', (factory) => {
    const raw = { enabled: true, x: true };
    expect(saved(factory, raw, (value) => (value.on = false))).toBe("{'enabled':true,'x':true,'on':false}");
    expect(saved(factory, raw, (value) => (value.on = undefined))).toBe("{'x':true}");
  });

  test.each([
    [({ seconds, n }) => ({ n: seconds ? seconds * 1000 : n }), { seconds: 2, n: 2000 }],
    [(raw) => ({ n: raw.production?.n ?? raw.n }), { production: { n: 443 }, n: 80 }],
    [(raw) => ({ n: raw.seconds ? raw.seconds * 1000 : raw.n }), { seconds: 2, n: null }],
  ])('a key that is read first goes, though the data has the edited one too: %s', (factory, raw) => {
    expect(saved(factory, raw, (value) => (value.n = 5))).toBe("{'n':5}");
  });

  test('but not with an unknown key in it', () => {
    const read = (raw) => ({ n: raw.server?.n ?? raw.n });
    expect(() => saved(read, { server: { n: 1, x: 1 } }, (value) => (value.n = 5))).toThrow(/^v: .*unknown keys/);
  });

  test('a key that the factory needs stays, while one that hides the edit goes', () => {
    const Job = z.object({ kind: z.literal('job'), seconds: z.number().optional(), ms: z.number().optional() });
    const factory = Job.transform(({ seconds, ms }) => ({ ms: seconds ? seconds * 1000 : ms }));
    expect(saved(factory, { kind: 'job', seconds: 1 }, (value) => (value.ms = 5))).toBe("{'kind':'job','ms':5}");
  });

  test('an edit that a function would undo is refused, and a serialize cures that', () => {
    const read = ({ seconds }) => ({ ms: seconds * 1000 });
    const save = (factory) => saved(factory, { seconds: 1, x: 1 }, (value) => (value.ms = 5000));
    expect(linesOf(() => save(read))).toEqual([expect.stringMatching(/^v: .*"seconds".*serialize/)]);
    expect(save(staticFactory(read, { serialize: ({ ms }) => ({ seconds: ms / 1000 }) }))).toBe("{'seconds':5,'x':1}");
  });

  test('a key does not go with a password that serialize masks', () => {
    const read = ({ url, host, pw }) => (url ? { host: new URL(url).host, pw: new URL(url).password } : { host, pw });
    const factory = staticFactory(read, { serialize: ({ host }) => ({ host, pw: '***' }) });
    expect(() => saved(factory, { url: 'pg://u:swordfish@h' }, (value) => (value.host = 'g'))).toThrow(/^v: /);
  });

  test.each([{ pw: '$PW' }, {}])('what a factory takes from the context is not saved: %j', (raw) => {
    const read = ({ n, pw = '$PW' }) => ({ n, pw: pw.startsWith('$') ? contextOf()[pw.slice(1)] : pw });
    for (const v of [read, staticFactory(read, { serialize: (value) => value }), z.any().transform(read)]) {
      const holder = model({ v }, Saved).from({ v: { n: 1, ...raw } }, { context: { PW: 'hunter2' } });
      holder.v.n++;
      expect(toPlain(holder).v).toEqual({ n: 2, ...raw });
    }
  });

  test('nor is a text that a function derives from an edited key', () => {
    const read = ({ host, dsn }) => ({ host, dsn: dsn.replace('$HOST', host).replace('$PW', 'hunter2') });
    expect(saved(read, { host: 'a', dsn: 'u:$PW@$HOST' }, (value) => (value.host = 'b'))).toBe(
      "{'host':'b','dsn':'u:$PW@$HOST'}",
    );
  });

  test('a key that is removed leaves the one that it falls back on', () => {
    const read = (raw) => ({ n: raw.n ?? raw.usual });
    expect(saved(read, { n: 1, usual: 2 }, (value) => delete value.n)).toBe("{'usual':2}");
  });

  test('an edit to a default keeps an unknown key with its value, in a list that would be sorted again', () => {
    const Row = z.object({ id: z.string(), level: z.number().default(1) });
    const sorted = z.array(Row).transform((rows) => rows.sort((a, b) => a.id.localeCompare(b.id)));
    expect(saved(sorted, [{ id: 'a' }, { id: 'b', x: 1 }], (rows) => rows.reverse()[0].level++)).toBe(
      "[{'id':'b','x':1,'level':2},{'id':'a'}]",
    );
  });

  test('of two old keys with one value, neither value is lost beside a stale total', () => {
    const read = ({ w, h, width = w, height = h }) => ({ width: w ?? width, height, area: width * height });
    expect(saved(read, { w: 10, h: 10 }, (value) => (value.width = 5))).toBe("{'width':5,'height':10,'area':100}");
  });

  test('an edit to a default keeps any number of unknown keys with its value', () => {
    const raw = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`x${at}`, true]));
    const holder = model({ v: ({ on = true }) => ({ on }) }, Saved).from({ v: raw });
    holder.v.on = false;
    expect(toPlain(holder).v).toEqual({ ...raw, on: false });
  });

  test.each([true, false])('an edit is not lost to an alias that the data has beside the key, which is %s', (on) => {
    const read = (raw) => ({ on: raw.enabled ?? raw.on });
    expect(saved(read, { enabled: true, x: true, on }, (value) => (value.on = false))).toBe("{'x':true,'on':false}");
  });

  test('nor to an alias that a constructor reads, whose instance is then written anew', () => {
    class Page {
      constructor(raw) {
        this.name = raw.title?.trim() ?? raw.name;
        this.size = Number(raw.size);
        this.wide = raw.wide ?? false;
      }
    }
    expect(saved(Page, { title: 'a', size: '1', x: 1 }, (page) => (page.name = 'b'))).toBe(
      "{'name':'b','size':1,'x':1,'wide':false}",
    );
  });

  test.each([
    ['has a hyphen', (raw) => ({ n: raw['old-n'] ?? raw.n }), { 'old-n': 1 }, "{'n':2}"],
    ['gives another key too', (raw) => ({ n: raw.n ?? raw.k, m: raw.m ?? raw.k * 2 }), { k: 1 }, "{'k':1,'n':2}"],
    ['is only tested', (raw) => ({ n: raw.tls ? (raw.n ?? 443) : (raw.n ?? 80) }), { tls: true }, "{'tls':true,'n':2}"],
    // The compiler would add the semicolons.
    [
      'is on another line',
      new Function('r', 'const m = r.m ?? r.k\nconst n = r.n ?? 3\nreturn { m, n }'),
      { k: 1 },
      "{'k':1,'n':2}",
    ],
  ])('an old key that %s goes only if nothing else needs it', (_, read, raw, text) => {
    for (const factory of [read, staticFactory(read, { serialize: (value) => value })])
      expect(saved(factory, raw, (value) => (value.n = 2))).toBe(text);
  });

  const get = (object, key, fallback) => object[key] ?? fallback;
  test.each([
    ['a limit', (raw) => ({ n: Math.min(raw.k, raw.n ?? 4) }), 16],
    ['a limit that is reached', (raw) => ({ n: Math.min(raw.k, raw.n ?? 4) }), 3],
    ['a prefix', (raw) => ({ n: raw.k + (raw.n ?? 'dist') }), '/'],
    ['a fallback that is converted', (raw) => ({ n: !raw.n ? `http://${raw.k}` : raw.n }), 'h'],
    ['one before a spread', ({ k, ...rest }) => ({ n: k * 1000, m: undefined, ...rest }), 1],
    ['the source of a namesake', (raw) => ({ n: raw.n ?? 80, get: get({ n: raw.k }, 'm') }), 80],
    ['the name of the parameter', (k) => ({ n: get(k, 'n', 'info') }), 'a.json'],
    ['a literal', (raw) => ({ n: 'k', ...get({ n: raw.n }, 'n', {}) }), 1],
    [
      'a part of a message',
      (raw) => {
        const n = raw.n ?? 80;
        if (n < 0) throw new Error(`${raw.k}: bad port ${n}`);
        return { n };
      },
      'web',
    ],
  ])('a key stays beside an edit, where it is only %s', (_, read, k) => {
    for (const factory of [read, staticFactory(read, { serialize: (value) => value })])
      expect(saved(factory, { k }, (value) => (value.n = 2))).toBe(JSON.stringify({ k, n: 2 }).replaceAll('"', "'"));
  });

  test.each([
    class {
      constructor({ k, n = 30 }) {
        Object.assign(this, { n, other: k ?? n });
      }
    },
    class {
      constructor(raw) {
        this.n = raw.n ?? 1;
      }
      set(k) {
        if (k) this.n = k;
      }
    },
    class {
      constructor(raw) {
        if (!(raw.k || raw.n)) throw new Error('empty');
        this.n = raw.n ?? 1;
      }
    },
  ])("and where it feeds another field, is a method's parameter or is only checked: %#", (Class) => {
    const factory = staticFactory(Class, { serialize: ({ n }) => ({ n }) });
    expect(saved(factory, { k: 5 }, (value) => (value.n = 2))).toBe("{'k':5,'n':2}");
  });

  test('and where a value that follows from it changes with another', () => {
    const read = (raw) => ({ price: raw.price, total: raw.price * raw.count });
    const edit = (value) => Object.assign(value, { price: 2, total: 6 });
    expect(saved(read, { price: 1, count: 3 }, edit)).toBe("{'price':2,'count':3,'total':6}");
  });

  test('an edit that a migration would undo is saved in the new version', () => {
    const read = (raw) => (raw.version === 1 ? { version: 2, tags: [], on: true } : raw);
    const edit = ({ tags }) => tags.push('a');
    for (const factory of [read, staticFactory(read, { serialize: (value) => value })]) {
      expect(saved(factory, { version: 1 }, edit)).toBe("{'version':2,'tags':['a'],'on':true}");
      // The new version would take the unknown key for a value.
      expect(() => saved(factory, { version: 1, x: 1 }, edit)).toThrow(/^v: .*unknown keys/);
    }
  });

  test('a migration that converts a key is saved, or refused if it builds a model and has no serialize', () => {
    const Limits = model({ version: Number, ms: Number }, Saved);
    const read = (raw) => ({ version: 2, ms: raw.version === 1 ? raw.seconds * 1000 : raw.ms });
    const build = (raw) => Limits.from({ version: 2, ms: raw.version === 1 ? raw.seconds * 1000 : raw.ms });
    const save = (factory) => saved(factory, { version: 1, seconds: 2 }, (value) => (value.ms = 5));
    expect(read(JSON.parse(save(read).replaceAll("'", '"')))).toEqual({ version: 2, ms: 5 });
    expect(linesOf(() => save(build))).toEqual([expect.stringMatching(/^v.ms: .*"seconds".*serialize/)]);
    expect(save(staticFactory(build, { serialize: toPlain }))).toBe("{'version':2,'seconds':2,'ms':5}");
  });

  test('a fallback that is tidied does not bring back a removed value', () => {
    const read = (raw) => ({ email: raw.email ?? raw.mail?.toLowerCase() });
    expect(saved(read, { mail: 'A@b', x: 1 }, (value) => delete value.email)).toBe("{'x':1}");
  });

  test('with serialize, an edit takes the place of an old key that is converted', () => {
    const read = (raw) => ({ ms: raw.seconds ? raw.seconds * 1000 : raw.ms });
    const factory = staticFactory(read, { serialize: (value) => value });
    expect(saved(factory, { seconds: 2, x: 2 }, (value) => (value.ms = 5))).toBe("{'x':2,'ms':5}");
  });

  const rename = ({ title, ...rest }) => (title ? { ...rest, version: 2, name: title } : rest);
  test.each([
    rename,
    (raw) => rename(raw),
    (raw) =>
      Object.fromEntries(
        Object.entries(raw)
          .map(([key, value]) => [{ title: 'name' }[key] ?? key, value])
          .reverse(),
      ),
    (raw) => model({ name: String }, Saved).from(rename(raw)),
    (raw) => {
      if ('title' in raw) return { name: raw.title };
      return { name: raw.name };
    },
  ])('an edit is saved in the new form, where a migration hands on all other keys or asks for the old: %#', (read) => {
    for (const factory of [read, staticFactory(read, { serialize: (value) => value })]) {
      const text = saved(factory, { title: 'a', x: 1 }, (value) => (value.name = 'b'));
      expect({ version: 2, ...JSON.parse(text.replaceAll("'", '"')) }).toEqual({ version: 2, name: 'b', x: 1 });
    }
  });

  const migrate = (raw) => ({ on: raw.enabled ?? raw.on });
  test.each([
    [(raw) => migrate(raw), { enabled: true, x: 1 }],
    [(raw) => ({ on: migrate(raw).on ?? 0 }), { enabled: 30, x: 30 }],
    [(raw) => ({ on: raw.auto === 1 ? raw.found : raw.on }), { found: true, auto: 1, x: 1 }],
    [(raw) => ({ on: raw.off ? !raw.off : raw.on }), { off: true, x: 1 }],
    [(raw) => ({ on: raw.all ?? raw.on, too: raw.all ?? raw.too }), { all: true, x: true }],
  ])('a function that hides how it renames reads back an edit, and an unknown key stays: %#', (read, raw) => {
    const data = JSON.parse(saved(read, raw, (value) => (value.on = 2)).replaceAll("'", '"'));
    expect([read(data), data.x]).toEqual([{ ...read(raw), on: 2 }, raw.x]);
  });

  test('a key that a helper may have renamed for a class is refused, if other keys are left out too', () => {
    class Switch {
      constructor(raw) {
        Object.assign(this, migrate(raw));
      }
    }
    const edit = (value) => (value.on = false);
    expect(saved(Switch, { enabled: true }, edit)).toBe("{'on':false}");
    for (const x of [true, 1])
      expect(linesOf(() => saved(Switch, { enabled: true, x }, edit))).toEqual([
        expect.stringMatching(/^v.on: .*"enabled".*before from/),
      ]);
  });

  test('a model without roundTrip whose key a function may have renamed is written in the usual way', () => {
    const Plain = model({ name: String });
    const migrate = (raw) => Plain.from({ name: raw.title ?? raw.name });
    expect(saved(migrate, { title: 'a' }, (value) => (value.name = 'b'))).toBe("{'name':'b'}");
  });

  test('an edit is not lost to an older key that the factory prefers', () => {
    const Limits = z.object({ timeout: z.number().optional() });
    const legacy = z.preprocess((raw) => ({ timeout: raw.timeoutSeconds ?? raw.delay ?? raw.timeout }), Limits);
    for (const raw of [
      { timeoutSeconds: 5, x: 1 },
      { delay: 1, x: 2 },
    ]) {
      expect(saved(legacy, raw, (limits) => (limits.timeout = 3))).toBe(`{'timeout':3,'x':${raw.x}}`);
      expect(saved(legacy, raw, (limits) => delete limits.timeout)).toBe(`{'x':${raw.x}}`);
    }
  });

  test('an edit to a model whose data was migrated is saved in the new form', () => {
    const V2 = model({ version: Number, name: String }, Saved);
    const migrate = (raw) => V2.from(raw.version === 1 ? { version: 2, name: raw.title } : raw);
    const raw = { version: 1, title: 'a', x: 1 };
    for (const factory of [migrate, staticFactory(migrate, { serialize: (value) => toPlain(value) })]) {
      expect(saved(factory, raw)).toBe("{'version':1,'title':'a','x':1}");
      expect(saved(factory, raw, (value) => (value.name = 'b'))).toBe("{'version':2,'name':'b','x':1}");
    }
  });

  test('an edit to a default keeps an unknown key of the same value, and one to a renamed key is not lost', () => {
    const edit = (value) => (value.n = 2);
    expect(saved(z.object({ n: z.number().default(1) }), { x: 1 }, edit)).toBe("{'x':1,'n':2}");
    expect(saved(({ N }) => ({ n: N }), { N: 1, x: 1 }, edit)).toBe("{'n':2,'x':1}");
    const lowered = (list) => list.map(({ N, id }) => ({ n: N, id }));
    expect(saved(lowered, [{ N: 1, id: 1, x: 1 }], ([first]) => edit(first))).toBe("[{'n':2,'id':1,'x':1}]");
    const renaming = ({ old }) => ({ n: old });
    const serialize = ({ n }) => ({ old: n });
    expect(saved(staticFactory(renaming, { serialize }), { old: 1, x: 1 }, edit)).toBe("{'old':2,'x':1}");
  });

  test('a function is not run again for an edit to a key that it has only copied', () => {
    let runs = 0;
    const read = (raw) => ({ id: ++runs, n: Number(raw.n), on: raw.on ?? true });
    expect([saved(read, { n: '1', x: 2 }, (value) => value.n++), runs]).toEqual(["{'n':2,'x':2}", 1]);
  });

  test('a value that a function computes anew each time neither hides an alias nor is saved', () => {
    let count = 0;
    const read = (raw) => ({ id: ++count, ms: raw.seconds ? raw.seconds * 1000 : raw.ms });
    expect(saved(read, { seconds: 1, x: 1 }, (value) => (value.ms = 5))).toBe("{'x':1,'ms':5}");
  });

  test('a function that gives an instance is not run again, though the edit has removed that', () => {
    let built = 0;
    class Price {
      order = ++built;
      toJSON = () => 'one';
    }
    const read = (raw) => ({ n: raw.old ?? raw.n, price: new Price() });
    const edit = (value) => Object.assign(value, { n: 2, price: undefined });
    expect([saved(read, { old: 1, x: 2 }, edit), built]).toEqual(["{'n':2,'x':2}", 1]);
  });

  test('nor is one that has started some work', () => {
    let started = 0;
    const read = (raw) => ({ n: raw.n ?? 1, ready: Promise.resolve(++started) });
    const factory = staticFactory(read, { serialize: ({ n }) => ({ n }) });
    expect([saved(factory, { x: 2 }, (value) => value.n++), started]).toEqual(["{'x':2,'n':2}", 1]);
  });

  test('an object that is edited and moved leaves behind a key that it was read from, and no other', () => {
    const read = (rows) => rows.map(({ id, seconds, ms }) => ({ id, ms: seconds ? seconds * 1000 : ms }));
    const move = (open) => {
      const tasks = model({ open, done: read }, Saved).from({ open: [{ id: 'a', seconds: 1, x: 1 }], done: [] });
      tasks.done.push(Object.assign(tasks.open.pop(), { ms: 5 }));
      return toPlain(tasks).done;
    };
    expect(move(read)).toEqual([{ id: 'a', ms: 5, x: 1 }]);
    expect(() => move(z.array(z.object({ id: z.string() })))).toThrow(/^done: .*unknown keys/);
  });

  test('the first step of a pipe is asked too', () => {
    const convert = (rows) => rows.map(({ id, seconds, ms }) => ({ id, ms: seconds ? seconds * 1000 : ms }));
    const factory = pipe(convert, listOf(z.object({ id: z.string(), ms: z.number() })));
    const raw = ['a', 'b'].map((id) => ({ id, seconds: 1, x: 1 }));
    expect(saved(factory, raw, (rows) => (rows[1].ms = 5))).toBe(
      "[{'id':'a','seconds':1,'x':1},{'id':'b','x':1,'ms':5}]",
    );
  });

  test.each([
    [Date, (n) => new Date(n)],
    [Uint8Array, (n) => Uint8Array.of(n)],
  ])('a %o that is passed through is checked like any other value', (cls, make) => {
    const holder = model({ v: (raw) => ({ at: raw.old ?? raw.at }) }, Saved).from({ v: { old: make(0), x: 1 } });
    holder.v.at = make(5);
    expect(toPlain(holder, { passThrough: [cls] }).v).toEqual({ at: make(5), x: 1 });
  });

  test('a mask is not saved in place of a password, beside an amount in a new unit', () => {
    const read = ({ n, unit, pw }) => ({ ms: unit === 's' ? n * 1000 : n, pw });
    const write = ({ ms }) => ({ n: ms, unit: 'ms', pw: 'hidden' });
    const raw = { n: 1, unit: 's', pw: 'swordfish' };
    expect(saved(staticFactory(read, { serialize: write }), raw, (value) => (value.ms = 5))).toBe(
      "{'n':5,'unit':'ms','pw':'swordfish'}",
    );
  });

  test("nor in place of a class's #private one", () => {
    class Login {
      #pw;
      constructor({ pw, tries }) {
        this.#pw = pw;
        this.tries = tries;
      }
      toJSON() {
        return { pw: this.#pw && 'hidden', tries: this.tries };
      }
    }
    expect(saved(Login, { pw: 'swordfish', tries: 1 }, (login) => login.tries++)).toBe("{'pw':'swordfish','tries':2}");
  });

  test('a function is run a few times, however many items and unknown keys there are', () => {
    let runs = 0;
    const read = (rows) => ++runs && rows.map(({ id, seconds, ms }) => ({ id, ms: seconds ? seconds * 1000 : ms }));
    const raw = Array.from({ length: 300 }, (_, at) => ({ id: `id${at}`, seconds: 1, [`x${at}`]: at }));
    const holder = model({ v: read }, Saved).from({ v: raw });
    for (const row of holder.v) row.ms = 5;
    expect(toPlain(holder).v).toEqual(raw.map(({ seconds, ...rest }) => ({ ...rest, ms: 5 })));
    expect(runs).toBeLessThan(40);
  });

  test('more keys than it can be asked about all take their new spelling', () => {
    const lowered = (raw) => Object.fromEntries(Object.entries(raw).map(([key, value]) => [key.toLowerCase(), value]));
    const all = (prefix, value) => Object.fromEntries(Array.from({ length: 300 }, (_, at) => [prefix + at, value]));
    const holder = model({ v: lowered }, Saved).from({ v: all('K', 1) });
    holder.v = all('k', 2);
    expect(toPlain(holder).v).toEqual(all('k', 2));
  });
});
