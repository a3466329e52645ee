// A save knows where each value came from.

import {
  attributes,
  copyOf,
  discriminator,
  fromValues,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  pipe,
  recordOf,
  schemaOf,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { inBothForms, linesOf } from './issues.js';
import { Saved, savedBy } from './saved.js';

inBothForms((model) => {
  const saved = savedBy(model);
  const In = model({ n: Number }, Saved);
  const Named = z.object({ n: z.string() });

  test.each([
    ['sorts', (ids) => ids.sort(), [1, 2]],
    ['pushes', (ids) => ids.push(8, 9), [3, 1, 2, 8]],
  ])("a parent's constructor that %s has made an edit", (_, edit, ids) => {
    class Parent extends model({ ids: listOf(Number) }, Saved) {
      constructor(data) {
        super(data);
        edit(this.ids);
      }
    }
    for (const cls of [Parent, model({ name: optional(String) }, Parent)]) {
      const instance = cls.from({ ids: [3, 1, 2] });
      instance.ids.pop();
      expect(toPlain(instance)).toEqual({ ids });
    }
  });

  describe.each([
    ['a schema', z.array(Named)],
    ['listOf', listOf(Named)],
    ['a function', (raw) => raw.map(({ n }) => ({ n }))],
    ['a pipe', pipe(Array, z.array(Named))],
    ['a schema with a serialize', staticFactory(z.array(Named), { serialize: (list) => list.map(({ n }) => ({ n })) })],
  ])('an object in a list that %s has read keeps its unknown keys', (_, factory) => {
    const raw = [
      { n: 'a', x: 1 },
      { n: 'b', y: 2 },
    ];
    test.each([
      [(list) => list.push({ n: 'c' }), "[{'n':'z','x':1},{'n':'b','y':2},{'n':'c'}]"],
      [(list) => list.reverse(), "[{'n':'b','y':2},{'n':'z','x':1}]"],
      [(list) => list.pop(), "[{'n':'z','x':1}]"],
      [(list) => list.unshift({ n: 'a' }), "[{'n':'a'},{'n':'z','x':1},{'n':'b','y':2}]"],
    ])('when it is edited, and then %s', (edit, text) => {
      expect(saved(factory, raw, (list) => Object.assign(list[0], { n: 'z' }) && edit(list))).toBe(text);
    });
  });

  test('so does one that a factory has sorted, filtered or converted', () => {
    const Row = z.object({ n: z.string(), at: z.coerce.date() });
    const raw = ['b', '', 'a'].map((n, x) => ({ n, at: '2020-01-02', ...(n && { x }) }));
    const at = '2020-01-02T00:00:00.000Z';
    const tidy = (rows) => rows.filter(({ n }) => n).sort((a, b) => a.n.localeCompare(b.n));
    for (const factory of [z.array(Row).transform(tidy), pipe(tidy, listOf(Row)), pipe(listOf(Row), tidy)]) {
      expect(saved(factory, raw)).toBe(JSON.stringify(raw).replaceAll('"', "'"));
      expect(saved(factory, raw, (rows) => (rows[0].n = 'c'))).toBe(
        `[{'n':'c','at':'${at}','x':2},{'n':'b','at':'${at}','x':0}]`,
      );
    }
  });

  test.each([
    (rows) => rows.filter(({ n }) => n).map(({ n }) => ({ n })),
    (rows) => rows.map((row) => In.from(row)).filter(({ n }) => n),
    z.array(z.object({ n: z.number() })).transform((rows) => rows.slice(1)),
  ])('an edit to a list is refused, if its factory has left out an item with an unknown key: %#', (factory) => {
    const raw = [{ n: 0, x: 1 }, { n: 1 }];
    expect(saved(factory, raw)).toBe("[{'n':0,'x':1},{'n':1}]");
    for (const edit of [(rows) => rows[0].n++, (rows) => rows.push(rows[0])])
      expect(linesOf(() => saved(factory, raw, edit))).toEqual([expect.stringMatching(/^v: .*left out.*listOf/)]);
    expect(saved(factory, raw, (rows) => rows.pop())).toBe('[]');
  });

  test('items that a function has merged are saved as the model has them', () => {
    const sum = ([first, second]) => [{ id: first.id, n: first.n + second.n }];
    const raw = [
      { id: 'a', n: 1, x: 1 },
      { id: 'b', n: 2 },
    ];
    expect(saved(sum, raw, (rows) => rows.push({ id: 'c', n: 4 }))).toBe("[{'id':'a','n':3,'x':1},{'id':'c','n':4}]");
  });

  const expand = (row) => ({ n: typeof row === 'string' ? row : (row.n ?? row.title) });
  test.each([
    [(rows) => rows.map(expand), ['a', { n: 'b', x: 1 }], "[{'n':'a'},{'n':'z','x':1}]"],
    [(rows) => [{ n: 'a' }, ...rows.map(expand)], [{ n: 'b', x: 1 }], "[{'n':'a'},{'n':'z','x':1}]"],
    [
      (rows) => rows.map(({ n, title }) => ({ n: title ?? n })),
      [{ title: 'a' }, { title: 'b', x: 1 }],
      "[{'title':'a'},{'n':'z','x':1}]",
    ],
    [
      (rows) => rows.filter(Boolean).map((row) => In.from(row)),
      [null, { n: 1, x: 1 }, { n: 1, x: 2 }],
      "[{'n':1,'x':1},{'n':'z','x':2}]",
    ],
  ])(
    'no item is saved in place of another that a function has expanded, added or renamed: %#',
    (factory, raw, text) => {
      expect(saved(factory, raw, (rows) => (rows[1].n = 'z'))).toBe(text);
    },
  );

  test('where nothing tells the items apart, the save is refused, and listOf cures that', () => {
    const row = ({ cents }) => ({ cents: cents / 100 });
    const raw = [150, 250].map((cents, x) => ({ cents, x }));
    const shift = (rows) => rows.shift();
    expect(linesOf(() => saved((rows) => rows.map(row), raw, shift))).toEqual([
      expect.stringMatching(/^v\[0\]: .*unknown keys.*listOf$/),
    ]);
    // zod can tell that it only converts a number.
    for (const factory of [listOf(row), z.array(z.object({ cents: z.number().transform((cents) => cents / 100) }))])
      expect(saved(factory, raw, shift)).toBe("[{'cents':250,'x':1}]");
  });

  test('an unknown key is not taken for a known one of another depth', () => {
    const convert = (rows) => rows.map(({ o }) => ({ o: { id: -o.id } }));
    const raw = [1, 2].map((id) => ({ id, o: { id } }));
    expect(() => saved(convert, raw, (rows) => rows.pop())).toThrow(/unknown keys/);
  });

  test('equal items that a factory has made one object keep their own unknown keys', () => {
    const same = { n: 'a' };
    const raw = [1, 2].map((x) => ({ n: 'a', x }));
    expect(
      saved(
        listOf(() => same),
        raw,
        (list) => list.push({ n: 'b' }),
      ),
    ).toBe("[{'n':'a','x':1},{'n':'a','x':2},{'n':'b'}]");
  });

  test('a lone object that a function has made a list keeps them', () => {
    const factory = (raw) => [raw].flat().map(({ n }) => ({ n }));
    expect(saved(factory, { n: 'a', x: 1 }, (list) => list.push({ n: 'b' }))).toBe("[{'n':'a','x':1},{'n':'b'}]");
  });

  test.each([
    [z.coerce.date(), '2020-01-01T10:00:00Z', '2020-01-02'],
    [z.string().trim().toLowerCase(), ' A', 'b'],
    [z.string().transform((text) => new URL(text)), 'http://a', 'http://b'],
  ])('items whose values a schema has tidied keep their unknown keys, at any depth: %#', (t, first, second) => {
    const Row = z.object({ t, o: z.object({ n: z.number() }) });
    const raw = [first, second].map((value, x) => ({ t: value, o: { n: 1, x } }));
    const text = `[{'t':'${first}','o':{'n':2,'x':0}},{'t':'${second}','o':{'n':1,'x':1}}]`;
    expect(saved(z.array(Row), raw, (rows) => rows[0].o.n++)).toBe(text);
    expect(saved(z.array(z.array(Row)), [raw], ([rows]) => rows[0].o.n++)).toBe(`[${text}]`);
  });

  test('an item keeps its unknown keys under a serialize that renames', () => {
    const factory = staticFactory((rows) => rows.map(({ n }) => ({ name: n })), {
      serialize: (rows) => rows.map(({ name }) => ({ n: name })),
    });
    const edit = (rows) => Object.assign(rows[0], { name: 'z' }) && rows.push({ name: 'c' });
    expect(saved(factory, [{ n: 'a', x: 1 }], edit)).toBe("[{'n':'z','x':1},{'n':'c'}]");
  });

  test('an item that is left out for a key that its factory reads has no unknown key', () => {
    const raw = [{ n: 1, deleted: true }, { n: 2 }];
    const live = (rows) => rows.filter((row) => !row.deleted);
    expect(saved(live, raw, (rows) => rows[0].n++)).toBe("[{'n':3}]");
  });

  test('a lone object that is left out is not taken for an item that was expanded', () => {
    const live = (rows) => rows.map((row) => (row.n ? row : { n: row, k: 1 })).filter(({ n }) => n !== 'off');
    expect(saved(live, [{ n: 'off' }, 'a'], (rows) => rows[0].k++)).toBe("[{'n':'a','k':2}]");
  });

  test.each([recordOf(String), z.record(z.string(), z.string()), Object])(
    'an object with an unknown key, which would be a value there, moves into a record only as a copy: %#',
    (b) => {
      const Both = model({ a: optional(Named), b }, Saved);
      const move = (a, copy) => {
        const both = Both.from({ a, b: {} });
        [both.a, both.b] = [undefined, copy(both.a)];
        return toPlain(both);
      };
      expect(linesOf(() => move({ n: 'a', x: 1 }, (a) => a))).toEqual([expect.stringMatching(/^b: .*a copy$/)]);
      expect(move({ n: 'a', x: 1 }, (a) => ({ ...a }))).toEqual({ b: { n: 'a' } });
      expect(move({ n: 'a' }, (a) => a)).toEqual({ b: { n: 'a' } });
    },
  );

  test('an object that is put in a second attribute leaves its unknown keys in the first', () => {
    const both = model({ a: Named, b: Named.strict() }, Saved).from({ a: { n: 'a', x: 1 }, b: { n: 'b' } });
    both.b = both.a;
    expect(toPlain(both)).toEqual({ a: { n: 'a', x: 1 }, b: { n: 'a' } });
  });

  test('a list that another choice or step has sorted is not taken to be in the order of the data', () => {
    const sort = (list) => list.sort((a, b) => a - b);
    const sorted = (raw) => sort(raw.map(Number));
    for (const factory of [oneOf(sorted, listOf(Date)), pipe(sorted, listOf(Number)), pipe(listOf(Number), sort)]) {
      expect([saved(factory, ['10', '9']), saved(factory, ['10', '9'], (ids) => ids.shift())]).toEqual([
        "['10','9']",
        '[10]',
      ]);
    }
  });

  test('what a function or a later step does to the model that it gives is no edit', () => {
    const double = (inner) => Object.assign(inner, { n: inner.n * 2 });
    for (const factory of [(raw) => double(In.from(raw)), pipe(In, double)])
      expect(saved(factory, { n: 1 })).toBe("{'n':1}");
  });

  test('an object that moves to another key or attribute takes its unknown keys along', () => {
    const rename = (record) => Object.assign(record, { b: record.a, a: undefined });
    expect(saved(recordOf(Named), { a: { n: 'a', x: 1 } }, rename)).toBe("{'b':{'n':'a','x':1}}");
    const tasks = model({ open: z.array(Named), done: z.array(Named) }, Saved).from({
      open: [{ n: 'a', x: 1 }],
      done: [],
    });
    tasks.done.push(tasks.open.pop());
    expect(toPlain(tasks)).toEqual({ open: [], done: [{ n: 'a', x: 1 }] });
  });

  describe.each([(List) => listOf(List), (List) => (raw) => raw.map((each) => List.from(each))])(
    'an object that moves to another model takes its unknown keys along: %s',
    (holding) => {
      const lists = holding(model({ cards: z.array(Named) }, Saved));
      const raw = [{ cards: [] }, { cards: [{ n: 'a', x: 1 }] }];
      test.each([
        [([to, from]) => to.cards.push(from.cards.pop()), "[{'cards':[{'n':'a','x':1}]},{'cards':[]}]"],
        [(all) => all[0].cards.push(...all.pop().cards), "[{'cards':[{'n':'a','x':1}]}]"],
      ])('%s', (edit, text) => expect(saved(lists, raw, edit)).toBe(text));
    },
  );

  test('also out of one that is then removed, below a model without roundTrip', () => {
    const Board = model({ lists: listOf(model({ cards: z.array(Named) }, Saved)) });
    const raw = { lists: [{ cards: [] }, { cards: [{ n: 'a', x: 1 }] }] };
    const edit = ({ lists }) => lists[0].cards.push(...lists.pop().cards);
    for (const board of [raw, Board.from(raw)])
      expect(saved(Board, board, edit)).toBe("{'lists':[{'cards':[{'n':'a','x':1}]}]}");
  });

  test.each([Named, model({ n: String }, Saved)])(
    'an object that moves takes along no secret of an attribute that overlaps it: %#',
    (db) => {
      const pw = staticFactory(String, { path: ['db', 'pw'], secret: true });
      const both = model({ db: optional(db), pw, old: optional(db) }, Saved).from({ db: { n: 'a', pw: 'hunter2' } });
      expect(JSON.stringify(both.db)).toBe('{"n":"a"}');
      [both.db, both.old] = [undefined, both.db];
      expect(toPlain(both, { secrets: false }).old).toEqual({ n: 'a' });
      expect(toPlain(both, { secrets: true }).db).toEqual({ pw: 'hunter2' });
    },
  );

  test('a list or a map that was read from another shape keeps the unknown keys of its items', () => {
    expect(saved(mapOf(Named), [['a', { n: 'a', x: 1 }]], (map) => map.set('b', { n: 'b' }))).toBe(
      "{'a':{'n':'a','x':1},'b':{'n':'b'}}",
    );
    for (const v of [{ n: 'a', x: '1' }, { 25: { n: 'a', x: '1' } }]) {
      const form = model({ v: listOf(Named) }, Saved).from({ v }, { source: 'text' });
      form.v.push({ n: 'b' });
      expect(toPlain(form)).toEqual({ v: [{ n: 'a', x: '1' }, { n: 'b' }] });
    }
  });

  describe('an instance in the data', () => {
    const Shape = discriminator('kind')(class extends Saved {});
    const Dot = variant('dot')(model({ r: Number }, Shape));

    test.each([Shape, oneOf(String, Shape), (raw) => Shape.from(raw), pipe(Object, Shape)])(
      'is saved with the tag that its place needs: %#',
      (factory) => {
        expect(saved(factory, Dot.from({ r: 2 }))).toBe("{'r':2,'kind':'dot'}");
        expect(saved(listOf(factory), [Dot.from({ r: 2 })])).toBe("[{'r':2,'kind':'dot'}]");
      },
    );

    test.each([In, (raw) => In.from(raw), z.instanceof(In)])("is not saved in place of a copy's own: %#", (factory) => {
      const first = model({ i: factory }, Saved).from({ i: In.from({ n: 1 }) });
      const second = copyOf(first, { i: In.from({ n: 1 }) });
      first.i.n = 2;
      expect([first, second].map((each) => toPlain(each).i.n)).toEqual([2, 1]);
    });

    test('is saved as it was, if a factory has made something else of it', () => {
      const inner = In.from({ n: 1 });
      expect(
        saved(
          ({ n }) => n,
          inner,
          () => (inner.n = 2),
        ),
      ).toBe("{'n':1}");
    });

    test('that a function has filtered is not saved in place of another', () => {
      const all = [In.from({ n: 0 }), In.from({ n: 1 })];
      const first = model({ all: (list) => list.filter(({ n }) => n) }, Saved).from({ all });
      const second = copyOf(first, { all: [copyOf(all[1])] });
      all[1].n = 2;
      expect([toPlain(first), toPlain(second)]).toEqual([{ all: [{ n: 2 }] }, { all: [{ n: 1 }] }]);
    });

    test('with a secret where only its toJSON can reach is written on request, and not dropped unasked', () => {
      const login = model({ pw: staticFactory(String, { secret: true }) }).from({ pw: 'hunter2' });
      const instance = In.from({ n: 1, x: { toJSON: () => toPlain(login) } });
      expect([true, false].map((secrets) => toPlain(instance, { secrets }).x)).toEqual([{ pw: 'hunter2' }, {}]);
      expect(() => toPlain(instance)).toThrow(/has a secret/);
    });

    test('gives the values that it inherits', () => {
      expect(saved(Named, Object.assign(Object.create({ n: 'a' }), { x: 1 }))).toBe("{'x':1,'n':'a'}");
    });

    test('with a cycle ends the search for its unknown keys', () => {
      class Row {
        at = '2020-01-02';
        owner = this;
      }
      const convert = (rows) => rows.map(({ at }) => ({ at: new Date(at) }));
      expect(() => saved(convert, [new Row(), new Row()], (rows) => rows.pop())).toThrow(/unknown keys/);
    });

    test('with a cycle loads, and is refused when it is saved', () => {
      const node = new (class Node {})();
      const instance = In.from({ n: 1, x: Object.assign(node, { left: node, right: node }), after: [{}] });
      expect(() => toPlain(instance)).toThrow(/cycle/);
    });

    test('under an unknown key is passed through on request', () => {
      const data = { bytes: Uint8Array.of(1), set: new Set([1]), deep: [{ url: new URL('http://localhost/') }] };
      const instance = In.from({ n: 1, ...data });
      expect(toPlain(instance, { passThrough: [Uint8Array, Set, URL] })).toStrictEqual({ n: 1, ...data });
      expect(toPlain(instance)).toEqual({ n: 1, bytes: [1], set: [1], deep: [{ url: 'http://localhost/' }] });
    });

    test.each([
      [Number.POSITIVE_INFINITY, Number],
      [/a/i, RegExp],
    ])('that JSON cannot hold gets advice that works: %s', (x, cls) => {
      const instance = In.from({ n: 1, x: [x] });
      expect(linesOf(() => toPlain(instance))).toEqual([
        expect.stringMatching(`^x\\[0\\]: .*passThrough: \\[${cls.name}\\]$`),
      ]);
      expect(toPlain(instance, { passThrough: [cls] })).toEqual({ n: 1, x: [x] });
    });
  });

  describe('attributes that overlap', () => {
    test.each([
      [(both) => (both.db = undefined), { host: 'h' }],
      [(both) => (both.db = { port: '2' }), { host: 'h', port: '2' }],
      [(both) => (both.host = undefined), { host: 'h', port: '1' }],
      [(both) => (both.db.host = 'new'), { host: 'new', port: '1' }],
      [(both) => (both.host = both.db = undefined), undefined],
    ])("do not remove each other's values: %s", (edit, db) => {
      const map = { db: optional(recordOf(String)), host: optional(String, { path: ['db', 'host'] }) };
      const both = model(map, Saved).from({ db: { host: 'h', port: '1' } });
      edit(both);
      expect(toPlain(both)).toEqual({ db });
    });

    test.each([
      (rows) => rows.map(({ id }) => id),
      (rows) => rows.map(({ id }) => ({ id })).reverse(),
      (rows) => rows.length,
    ])('do not follow a function that only looks at a list: %s', (view) => {
      const both = model({ rows: listOf(In), view: staticFactory(view, { key: 'rows' }) }, Saved).from({
        rows: [
          { n: 1, id: 'a' },
          { n: 2, id: 'b' },
        ],
      });
      both.rows.reverse()[0].n = 3;
      expect(toPlain(both).rows).toEqual([
        { n: 3, id: 'b' },
        { n: 1, id: 'a' },
      ]);
    });

    test('leave out a secret at the end of a path, whatever else reads the object', () => {
      for (const db of [Object, recordOf(String), ({ host }) => host, Object.keys]) {
        const map = { pw: staticFactory(String, { path: ['db', 'pw'], secret: true }), db };
        const both = model(map, Saved).from({ db: { pw: 'hunter2', host: 'h' } });
        expect(toPlain(both, { secrets: false })).toEqual({ db: { host: 'h' } });
      }
    });

    describe.each([
      ['models', (map) => listOf(model(map))],
      ['roundTrip models', (map) => listOf(model(map, Saved))],
      ['schemas', (map) => z.array(z.object(map))],
    ])('as lists of %s', (_, list) => {
      const part = (map) => staticFactory(list(map), { key: 'rows' });
      const Both = model({ a: part({ n: z.string().optional() }), b: part({ g: z.number() }) }, Saved);
      const load = () => Both.from({ rows: [{ n: 'a', g: 1 }, { g: 2 }] });

      test.each([
        [({ a, b }) => a.reverse() && b.reverse(), [{ g: 2 }, { n: 'a', g: 1 }]],
        [({ a }) => a.reverse(), [{ g: 1 }, { n: 'a', g: 2 }]],
        [({ b }) => b.reverse(), [{ n: 'a', g: 2 }, { g: 1 }]],
        [({ a }) => a.shift(), [{ g: 2 }]],
      ])('are merged item by item: %s', (edit, rows) => {
        const both = load();
        edit(both);
        expect(toPlain(both)).toEqual({ rows });
      });

      test('are refused if their edits give them two lengths', () => {
        const both = load();
        both.a.pop();
        both.b.reverse();
        expect(linesOf(() => toPlain(both))).toEqual([expect.stringMatching(/^rows: .*different lengths/)]);
      });
    });
  });

  test.each([
    [mapOf(Number), (entries) => new Map(entries)],
    [Map, (entries) => new Map(entries)],
    [recordOf(Number), Object.fromEntries],
    [z.record(z.string(), z.number()), Object.fromEntries],
  ])('a new order of keys is an edit: %#', (factory, make) => {
    const assign = (object) => (_, holder) => (holder.v = make(Object.entries(object)));
    expect(saved(factory, { b: 1, a: 2 }, assign({ a: 2, b: 1 }))).toBe("{'a':2,'b':1}");
    expect(saved(factory, { b: 1 }, assign({ a: 2, b: 1 }))).toBe("{'a':2,'b':1}");
  });

  test('an order that the factory has changed is none', () => {
    const Pair = z.object({ a: z.number(), b: z.number() });
    expect(saved(Pair, { b: 1, x: 0, a: 2 }, (pair) => pair.a++)).toBe("{'b':1,'x':0,'a':3}");
    const Three = z.object({ a: z.number(), m: z.number().optional(), b: z.number() });
    const update = (value, holder) => (holder.v = Three.parse({ ...value, m: 3 }));
    expect(saved(Three, { b: 1, a: 2 }, update)).toBe("{'b':1,'a':2,'m':3}");
    expect(saved(Three, { a: 2, b: 1 }, update)).toBe("{'a':2,'b':1,'m':3}");
  });

  describe.each([Model, Saved])('a secret that a function has read, into a %o', (Base) => {
    const Db = model({ host: String, pw: staticFactory(String, { secret: true }) }, Base);
    const data = { host: 'h', pw: 'hunter2' };

    test.each([
      [(text) => Db.from(JSON.parse(text)), JSON.stringify(data)],
      [pipe(JSON.parse, Db), JSON.stringify(data)],
      [pipe(Db, (db) => db), data],
      [listOf((text) => Db.from(JSON.parse(text))), [JSON.stringify(data)]],
      [({ host, password }) => ({ db: Db.from({ host, pw: password }) }), { host: 'h', password: 'hunter2' }],
      [(text) => ({ host: Db.from(JSON.parse(text)).host }), JSON.stringify(data)],
      [({ host, password }) => fromValues(Db, { host, pw: password }), { host: 'h', password: 'hunter2' }],
      [(list) => list.map((each) => Db.from(each)), [Db.from(data), data]],
    ])('is written only on request: %#', (factory, raw) => {
      expect(() => saved(factory, raw)).toThrow(/secret in 'v'/);
      expect(saved(factory, raw, undefined, { secrets: false })).toMatch(/^(?!.*hunter2).*'host':'h'/);
      expect(saved(factory, raw, undefined, { secrets: true })).toContain('hunter2');
    });

    test('is withheld though the function has built its model earlier', () => {
      const known = model({ db: Db }, Base).from({ db: data });
      const both = model({ a: () => known, b: () => known }, Saved).from({
        a: { db: data },
        b: JSON.stringify({ db: data }),
      });
      expect(toPlain(both, { secrets: false })).toEqual({ a: { db: { host: 'h' } }, b: { db: { host: 'h' } } });
    });

    test('is no unknown key to an attribute that overlaps it', () => {
      const map = { db: optional(Db), other: staticFactory(model({ port: Number }, Saved), { key: 'db' }) };
      const both = model(map, Saved).from({ db: { ...data, port: '1', x: 1 } });
      expect(toPlain(both, { secrets: false })).toEqual({ db: { host: 'h', port: '1', x: 1 } });
      both.db = undefined;
      expect(toPlain(both, { secrets: false })).toEqual({ db: { port: '1', x: 1 } });
    });

    test('is refused, where there is no telling which key of another attribute it is', () => {
      const map = {
        db: ({ password }) => Db.from({ host: 'h', pw: password }),
        other: staticFactory(In, { key: 'db' }),
      };
      const both = model(map, Saved).from({ db: { n: 1, password: 'hunter2' } });
      expect(linesOf(() => toPlain(both, { secrets: false }))).toEqual([
        expect.stringMatching(/^db: .*reads a secret/),
      ]);
    });

    test('is refused in the items of a list too', () => {
      const map = {
        all: listOf(({ password }) => Db.from({ host: 'h', pw: password })),
        others: staticFactory(listOf(In), { key: 'all' }),
      };
      const both = model(map, Saved).from({ all: [{ n: 1, password: 'hunter2' }] });
      expect(() => toPlain(both, { secrets: false })).toThrow(/^all: .*reads a secret/);
    });

    test('is not in the id by which it was looked up', () => {
      const known = Db.from(data);
      expect(
        saved(
          staticFactory(() => known, { serialize: ({ host }) => host }),
          'h',
        ),
      ).toBe("'h'");
    });
  });

  describe('a model that holds itself is written a few times at any depth', () => {
    const DEPTH = 60;
    function count(holding, nest = (_, c) => c) {
      let writes = 0;
      const v = staticFactory(Number, { serialize: (value) => ++writes && value });
      const Node = model({ v, ...holding(() => Node) }, Saved);
      const data = Array.from({ length: DEPTH }).reduce((c) => ({ v: '1', x: 1, c: c && nest(Node, c) }), undefined);
      const root = Node.from(data);
      let last = root;
      while (last.c) last = last.c;
      last.v = 2;
      const text = JSON.stringify(root);
      expect([text.split('"v":"1","x":1').length, text.includes('{"v":2,"x":1}')]).toEqual([DEPTH, true]);
      return writes;
    }

    test.each([
      ['by name', (self) => ({ c: optional(lazy(self)) })],
      ['through a function', (self) => ({ c: optional((raw) => self().from(raw)) })],
      ['through a function that copies', (self) => ({ c: optional((raw) => self().from({ ...raw })) })],
      ['through a pipe', (self) => ({ c: optional(pipe(Object, lazy(self))) })],
      ['beside a path', (self) => ({ c: optional(lazy(self)), below: optional(Number, { path: ['c', 'x'] }) })],
      ['beside another model', (self) => ({ c: optional(lazy(self)), also: optional(model({}, Saved), { key: 'c' }) })],
    ])('%s', (_, holding) => expect(count(holding)).toBeLessThanOrEqual(4 * DEPTH));

    test('through a serialize that saves it', () => {
      const holding = (self) => ({ c: optional(lazy(self), { serialize: (node) => toPlain(node) }) });
      expect(count(holding)).toBeLessThanOrEqual(4 * DEPTH);
    });

    describe.each([Object, class Row {}])('and its data, made of %o, is read a few times', (Row) => {
      test.each([
        ['by name', (self) => ({ c: optional(lazy(self)) })],
        ['through a function', (self) => ({ c: optional((raw) => self().from(raw)) })],
        ['beside a function', (self) => ({ c: optional(lazy(self)), view: optional(() => 1, { key: 'c' }) })],
      ])('%s', (_, holding) => {
        let reads = 0;
        const x = { enumerable: true, get: () => Math.sign(++reads) };
        count(holding, (_, c) => Object.defineProperty(Object.assign(new Row(), c), 'x', x));
        expect(reads).toBeLessThanOrEqual(4 * DEPTH);
      });
    });

    test.each([lazy, (self) => (raw) => self().from(raw)])('with instances in the data: %#', (factory) => {
      const writes = count(
        (self) => ({ c: optional(factory(self)) }),
        (Node, c) => Node.from(c),
      );
      expect(writes).toBeLessThanOrEqual(4 * DEPTH);
    });
  });

  test('an instance that is read again keeps the unknown keys in what a schema has read', () => {
    const Team = model({ users: z.array(Named) }, Saved);
    const team = Team.from({ users: [{ n: 'a', x: 1 }] });
    team.users[0].n = 'b';
    team.users.push({ n: 'c' });
    const { value } = schemaOf(Team, { source: 'json' })['~standard'].validate(team);
    expect(toPlain(value)).toEqual({ users: [{ n: 'b', x: 1 }, { n: 'c' }] });
  });

  test('what loads is not too deep to save, though each step of a path is a level of the data', () => {
    const Node = model(
      {
        c: optional(
          lazy(() => Node),
          { path: ['a', 'b', 0] },
        ),
      },
      Saved,
    );
    const data = Array.from({ length: 200 }).reduce((c) => ({ a: { b: [c] } }), {});
    expect(JSON.stringify(Node.from(data))).toBe(JSON.stringify(data));
  });

  test('models that a function reads from one object, which it changes meanwhile, each remember their own', () => {
    const Spec = model({ spec: Named }, Saved);
    const scratch = { spec: { n: '' } };
    const read = (names) => names.map((n) => Object.assign(scratch.spec, { n }) && Spec.from(scratch));
    const { all } = model({ all: read }, Saved).from({ all: ['a', 'b'] });
    expect(toPlain(all)).toEqual([{ spec: { n: 'a' } }, { spec: { n: 'b' } }]);
  });
});

test("a later field's initializer that edits has made an edit, to a default too", () => {
  class Job extends Saved {
    @staticFactory(listOf(Number)) ids;
    @staticFactory(listOf(Number)) delays = [1];
    least = this.ids.sort()[0];
    count = this.delays.push(2);
    @staticFactory(Number) retries = 3;
  }
  expect(toPlain(Job.from({ ids: [2, 1] }))).toEqual({ ids: [1, 2], delays: [1, 2] });
});

test('fromValues and copyOf say what is wrong with values that are no plain object', () => {
  const Point = attributes({ x: Number });
  const point = Point.from({ x: 1 });
  expect(() => fromValues(Point, point)).toThrow(/an instance of .*\{ \.\.\.model \}.*copyOf/);
  expect(fromValues(Point, { ...point })).toEqual(point);
  expect(() => copyOf(point, [])).toThrow(/but it is a list\.$/);
  expect(() => fromValues(Point, new Map())).toThrow(/a Map\. Use Object\.fromEntries/);
});
