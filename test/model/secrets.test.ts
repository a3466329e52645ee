import { inspect } from 'node:util';
import {
  AttributeError,
  attributes,
  classFactory,
  copyOf,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  recordOf,
  schemaOf,
  staticFactory,
  toPlain,
  traceAll,
  VerboseMethod,
} from 'boundkit';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { errorOf, inBothForms, linesOf } from './issues.js';

const secret = (factory, options) => staticFactory(factory, { secret: true, ...options });

inBothForms((model) => {
  const Database = model({
    host: String,
    password: secret(String),
    pin: optional(Number, { secret: true, path: ['a', 'pin'] }),
  });
  const data = { host: 'db', password: 'hunter2', a: { pin: 1234 } };

  test('a secret is an ordinary property, which toPlain and toJSON leave out unless asked', () => {
    const database = Database.from(data);
    expect([{ ...database }, { ...copyOf(database) }]).toEqual(
      Array(2).fill({ host: 'db', password: 'hunter2', pin: 1234 }),
    );
    expect([toPlain(database), JSON.stringify([database])]).toEqual([{ host: 'db' }, '[{"host":"db"}]']);
    expect(toPlain({ all: [database] }, { secrets: true })).toEqual({ all: [data] });
  });

  test('console.log shows that it is there, and no more', () => {
    const database = Database.from(data);
    database.self = database;
    const shown = inspect({ database }, { depth: null, showHidden: true });
    expect(shown).toMatch(/host: 'db',\s+password: '\[secret\]',\s+pin: '\[secret\]',\s+self: \[Circular/);
    delete database.self;
    expect(inspect(Object.freeze(database))).not.toMatch(/self|hunter2/);
  });

  test('an issue says what was expected, or that it is missing', () => {
    expect(linesOf(() => Database.from({ host: 'db', Password: 'x', a: { pin: 'x' } }))).toEqual([
      'password: is missing (found "Password")',
      'a.pin: expected a number (the value is secret)',
    ]);
  });
});

test("secrets: true reaches through a nested model's own toJSON", () => {
  class Login extends attributes({ token: secret(String) }) {
    toJSON() {
      return { ...toPlain(this), seen: true };
    }
  }
  const logins = [Login.from({ token: 'a' })];
  expect([toPlain(logins), toPlain(logins, { secrets: true })]).toEqual([
    [{ seen: true }],
    [{ token: 'a', seen: true }],
  ]);
});

test("a class's own way of being shown is kept", () => {
  class Login extends attributes({ token: secret(String) }) {
    [inspect.custom]() {
      return 'a login';
    }
  }
  expect(inspect(Login.from({ token: 'a' }))).toBe('a login');
});

test("a secret's text appears nowhere in an error, whatever the factory", () => {
  const throwing = (make) => (raw) => {
    throw make(JSON.stringify(raw));
  };
  const Strict = Object.assign(attributes({ size: Number }), { unknownKeys: 'reject' });
  const leaf = fc.constantFrom(
    ...[Number, Boolean, BigInt, Date, URL, RegExp, Uint8Array, Map, Strict, JSON.parse, oneOf('a', Strict)],
    ...[
      z.enum(['a']),
      z.strictObject({}),
      z.string().transform(JSON.parse),
      v.number(),
      v.record(v.string(), v.number()),
    ],
    throwing((text) => text),
    throwing((text) => new Error('bad', { cause: text })),
    throwing((text) => new AttributeError([{ path: [text], message: text }])),
    throwing((text) => new AttributeError([{ path: [], message: 'is missing', cause: text }])),
  );
  const wrappers = fc.array(
    fc.constantFrom(
      listOf,
      mapOf,
      recordOf,
      (each) => oneOf(each, Number),
      (each) => attributes({ a: each }),
    ),
    { maxLength: 2 },
  );
  const shapes = fc.array(
    fc.constantFrom(
      (raw) => [raw],
      (raw) => ({ a: raw }),
      (raw) => ({ [raw]: raw }),
    ),
    { maxLength: 2 },
  );
  let failures = 0;

  fc.assert(
    fc.property(
      leaf,
      wrappers,
      shapes,
      fc.stringMatching(/^zq[a-z]{6}$/),
      fc.boolean(),
      (inner, wraps, shape, text, decorated) => {
        const entry = secret(wraps.reduce((each, wrap) => wrap(each), inner));
        class Decorated extends Model {
          @entry value;
        }
        // The second attribute reads the same key, and is not marked.
        const Holder = attributes(
          { twin: optional(Number, { key: 'value' }) },
          decorated ? Decorated : attributes({ value: entry }),
        );
        const Outer = attributes({ all: listOf(oneOf(Number, Holder)), one: Holder });
        const one = { value: shape.reduce((raw, wrap) => wrap(raw), `(${text}`) };
        const error = errorOf(() => Outer.from({ one, all: [one] }));
        const causes = error.issues.map(({ cause }) => cause);
        const { issues } = schemaOf(Holder, { partial: true })['~standard'].validate(one);
        expect(inspect([error, causes, issues], { depth: null, getters: true, showHidden: true })).not.toContain(text);
        failures += error.issues.length;
      },
    ),
    { seed: 12, numRuns: 300 },
  );
  expect(failures).toBeGreaterThan(600);
});

test('nor where text stands for a list of what a schema builds', () => {
  const Login = attributes({ pw: secret(String) });
  const logins = listOf(z.unknown().transform((raw) => Login.from(raw)));
  for (const factory of [logins, attributes({ logins })]) {
    const { message } = errorOf(() => attributes({ v: factory }).from({ v: '[{"pw":"hunter2"}]' }));
    expect(message).toMatch(/got a string/);
  }
});

test('nor in an error of toPlain', () => {
  const serialize = (text) => JSON.parse(text);
  const login = attributes({ token: secret(String, { serialize }) }).from({ token: 'hunter2' });
  const error = errorOf(() => toPlain(login, { secrets: true }));
  expect(error.issues).toStrictEqual([{ path: ['token'], message: 'expected a string (the value is secret)' }]);
});

test("nor in a trace's default log", () => {
  // The class has no name, and so looks like a plain object's.
  const [Login] = [
    class extends attributes({ user: String, token: classFactory('parse', { secret: true }) }) {
      static parse(text) {
        return text.startsWith('hunter') ? text : JSON.parse(text);
      }
      check(token, times) {
        return [this, `Bearer ${token}`, this.user, times];
      }
    },
  ];
  const lines = [];
  using _log = vi.spyOn(console, 'log').mockImplementation((_, line) => lines.push(line));
  using _statics = traceAll(Login, undefined, { include: ['from', 'parse'] });
  const login = Login.from({ user: 'a', token: 'hunter2' });
  errorOf(() => Login.from({ user: 'a', token: 'bad-hunter' }));
  using _methods = traceAll(login);
  login.check(login.token, 3);
  expect(lines.slice(-2)).toEqual([
    '→ Object.check([secret], 3)',
    '← Object.check returned [<Object>, [secret], "a", 3]',
  ]);
  expect([lines.length, lines.join()]).toEqual([10, expect.not.stringContaining('hunter')]);
});

function logOf(work) {
  using log = vi.spyOn(console, 'log').mockImplementation(() => {});
  work();
  return log.mock.calls.map(([, line]) => line);
}

inBothForms((model) => {
  const login = { user: 'ann', pw: 'hunter2' };
  const ways = [
    ['directly', (Login) => Login, login, (held) => held],
    ['in a list', listOf, [login], ([first]) => first],
    ['in a map', mapOf, { a: login }, (held) => held.get('a')],
    ['in a record of choices', (Login) => recordOf(oneOf(Number, Login)), { a: login }, ({ a }) => a],
    ['two levels down', (Login) => model({ a: lazy(() => Login) }), { a: login }, ({ a }) => a],
  ];
  const createLogin = () => model({ user: String, pw: secret(String) });

  test('a trace hides what a static or a constructor is given, before any instance exists', () => {
    class Login extends createLogin() {
      static load(_data) {}
    }
    const exports = { Login };
    using _static = new VerboseMethod(Login, 'load');
    using _constructor = new VerboseMethod(exports, 'Login');
    const lines = logOf(() => [Login.load(login), new exports.Login(login)]);
    expect([lines[0], lines[2]]).toEqual(['→ Login.load([secret])', '→ Object.Login([secret])']);
  });

  test.each([...ways, ['by its schema', schemaOf, login]])(
    'and where the class holds a model with a secret %s',
    (_, hold, raw) => {
      class App extends model({ held: hold(createLogin()) }) {
        static load(_data) {}
      }
      using _trace = new VerboseMethod(App, 'load');
      expect(logOf(() => App.load({ held: raw }))[0]).toBe('→ App.load([secret])');
    },
  );

  test('it shows what a static of a class with no secret is given', () => {
    class App extends model({ user: String }) {
      static load(_data) {}
    }
    using _trace = new VerboseMethod(App, 'load');
    expect(logOf(() => App.load({ user: 'ann' }))[0]).toBe('→ App.load({user: "ann"})');
  });

  test.each([...ways, ['through a function', (Login) => (raw) => new Set([Login.from(raw)]), login, ([one]) => one]])(
    'a trace hides the secret of a model that is held %s, and shows the rest',
    (_, hold, raw, find) => {
      class App extends model({ held: hold(createLogin()) }) {
        open() {
          const { user, pw } = find(this.held);
          return [user, pw, `${user}:${pw}`];
        }
      }
      const app = App.from({ held: raw });
      using _trace = traceAll(app);
      expect(logOf(() => app.open())[1]).toBe('← App.open returned ["ann", [secret], [secret]]');
    },
  );
});

test('a trace hides the secret of a model in a #private attribute, an accessor, a plain field or an argument', () => {
  const Login = attributes({ pw: secret(String) });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  class Base extends Model {
    @staticFactory(Login) accessor second;
  }
  class App extends Base {
    @staticFactory(Login) #first;
    third = Login.from({ pw: 'three' });
    others = [this, proxy];
    open(fourth) {
      return [...[this.#first, this.second, this.third, fourth].map(({ pw }) => pw), 'open'];
    }
  }
  const app = App.from({ first: { pw: 'one' }, second: { pw: 'two' } });
  using _trace = traceAll(app);
  expect(logOf(() => app.open(Login.from({ pw: 'four' })))[1]).toBe(
    `← App.open returned [${'[secret], '.repeat(4)}"open"]`,
  );
});

test('and of one in a list or an options object that the method is given', () => {
  const Login = attributes({ pw: secret(String) });
  const client = { open: ({ login }, [other]) => [login.pw, other.pw, 'open'] };
  using _trace = traceAll(client);
  const [, line] = logOf(() => client.open({ login: Login.from({ pw: 'one' }) }, [Login.from({ pw: 'two' })]));
  expect(line).toBe('← Object.open returned [[secret], [secret], "open"]');
});

test('what a library keeps under a symbol, in a secret, is no secret', () => {
  const tagged = (raw) => Object.defineProperty({ ...raw }, Symbol('records'), { value: { kind: 'object' } });
  class Login extends attributes({ keys: secret(tagged) }) {
    describe() {
      return ['an object', this.keys.first];
    }
  }
  const login = Login.from({ keys: { first: 'hunter2' } });
  using _trace = traceAll(login);
  expect(logOf(() => login.describe())[1]).toBe('← Login.describe returned ["an object", [secret]]');
});

test('a trace of a generator hides a nested secret, and a new one of its own, with no search at each step', () => {
  const search = vi.fn(() => []);
  class App extends attributes({ login: attributes({ pw: secret(String) }), token: secret(String) }) {
    probe = new Proxy({}, { ownKeys: search });
    *each() {
      this.token = 'fresh';
      yield* [this.login.pw, this.token, 'open'];
    }
  }
  const app = App.from({ login: { pw: 'hunter2' }, token: 'old' });
  using _trace = traceAll(app);
  const steps = logOf(() => [...app.each()]).filter((line) => line.includes('yielded'));
  expect(steps).toEqual(['[secret]', '[secret]', '"open"'].map((shown) => `← App.each yielded ${shown}`));
  expect(search.mock.calls.length).toBeLessThan(1 + steps.length);
});

test('a trace hides a secret that the method replaces', () => {
  class Login extends attributes({ token: secret(String) }) {
    rotate() {
      const old = this.token;
      this.token = 'fresh';
      return [old, this.token];
    }
  }
  const login = Login.from({ token: 'hunter2' });
  using _trace = traceAll(login);
  expect(logOf(() => login.rotate())[1]).toBe('← Login.rotate returned [[secret], [secret]]');
});

inBothForms((model) => {
  class Saved extends Model {
    static roundTrip = true;
  }
  const Db = model({ name: String, pw: secret((text) => text.toUpperCase()) });
  const open = (name) => Db.from({ name, pw: 'hunter2' });
  const parse = (text) => Db.from(Object.fromEntries(new URLSearchParams(text)));
  const byName = { serialize: ({ name }) => name };

  test.each([
    [(path) => open('main').name + path, '/x'],
    [({ path }) => ({ url: open('main').name + path }), { path: '/x' }],
    [staticFactory(open, byName), 'main'],
    [staticFactory(({ name }) => open(name), { serialize: ({ name }) => ({ name }) }), { name: 'main' }],
  ])('a save keeps the input of a function that takes its secret from elsewhere: %#', (factory, v) => {
    const holder = model({ v: factory }, Saved).from({ v });
    expect([toPlain(holder), toPlain(holder, { secrets: false })]).toEqual([{ v }, { v }]);
  });

  const first = Db.from({ name: 'main', pw: 'HUNTER2' });
  test.each([
    [(text) => parse(text).name, 'name=main&pw=hunter2'],
    [(raw) => Db.from(raw).name, { name: 'main', pw: 'hunter2' }],
    [staticFactory((text) => parse(atob(text)), byName), btoa('name=main&pw=hunter2')],
    [() => first, 'main:HUNTER2'],
  ])('and not input that has a secret in it: %#', (factory, v) => {
    const holder = model({ v: factory }, Saved).from({ v });
    expect(() => toPlain(holder)).toThrow(/has a secret/);
    expect(JSON.stringify(toPlain(holder, { secrets: false }).v)).toMatch(/^("main"|\{"name":"main"\})$/);
    expect(toPlain(holder, { secrets: true })).toEqual({ v });
  });
});

class Token {
  constructor(text) {
    this.text = text;
    this.self = this;
  }
}

test.each([
  ['a URL', URL, 'postgres://app:hunter2@db/shop', (url) => [url.href, url.password, `at ${url}`]],
  ['an escaped password', URL, 'postgres://app:a%23b@db', (url) => [url.password, decodeURIComponent(url.password)]],
  ['a badly escaped password', URL, 'postgres://app:a%zz@db', (url) => [url.password]],
  ['a token in place of a user', URL, 'https://hunter2@db', (url) => [url.username]],
  ['a number', Number, 4711, (pin) => [pin, `pin ${pin}`]],
  ['a bigint', BigInt, '4711', (pin) => [pin, `pin ${pin}`]],
  ['a date', Date, '1990-01-02', (born) => [born, born.toISOString()]],
  ['a list', listOf(String), ['hunter2', 'hunter3'], (keys) => [...keys, keys.join()]],
  ['a set', Set, ['hunter2'], (keys) => [...keys]],
  ['a map', mapOf(URL), { main: 'https://app:hunter2@db' }, (urls) => [urls.get('main'), urls.get('main').password]],
  ['a record', recordOf(listOf(String)), { a: ['hunter2'] }, ({ a }) => [a, a[0]]],
  ['a model', attributes({ key: String, tls: Boolean }), { key: 'hunter2', tls: true }, ({ key }) => [key]],
  ['an object that holds itself', Token, 'hunter2', ({ text }) => [text]],
])("a trace's default log hides the parts and the text of %s, and shows the rest", (_, factory, raw, partsOf) => {
  class Vault extends attributes({ value: secret(factory) }) {
    open() {
      return [...partsOf(this.value), 'open', true];
    }
  }
  const vault = Vault.from({ value: raw });
  using log = vi.spyOn(console, 'log').mockImplementation(() => {});
  using _trace = traceAll(vault);
  const hidden = '[secret], '.repeat(vault.open().length - 2);
  expect(log.mock.lastCall[1]).toBe(`← Vault.open returned [${hidden}"open", true]`);
});

test('another attribute that reads the same data does not write it', () => {
  const Both = attributes({ db: recordOf(String), password: secret(String, { path: ['db', 'password'] }) });
  expect(toPlain(Both.from({ db: { host: 'a', password: 'hunter2' } }))).toEqual({ db: { host: 'a' } });
});

test('a password in text that looks like a URL is not shown, secret or not', () => {
  const Either = attributes({ one: oneOf(URL, 'none'), all: listOf(URL) });
  const url = 'postgres://app:pass#word@db';
  expect(errorOf(() => Either.from({ one: url, all: url })).message.match(/"postgres.*?"/g)).toEqual(
    Array(2).fill('"postgres://app:…@db"'),
  );
});
