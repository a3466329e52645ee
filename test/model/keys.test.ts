// Where an attribute finds its value: `path` and `keyStyle`.

import { attributes, attributesOf, Model, optional, staticFactory, toPlain } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { inBothForms, linesOf, pathsOf } from './issues.js';

const styled = (Base, keyStyle) => Object.assign(class extends Base {}, { keyStyle });

inBothForms((model) => {
  describe('path', () => {
    const Ticket = model({
      author: staticFactory(String, { path: ['user', 'name'] }),
      team: optional(String, { path: ['user', 'team', 'name'] }),
      second: optional(Number, { path: ['scores', 1] }),
    });

    test('reads a nested value, and toPlain nests it again', () => {
      const data = { user: { name: 'a', team: { name: 'b' } }, scores: [null, 2] };
      expect({ ...Ticket.from(data) }).toEqual({ author: 'a', team: 'b', second: 2 });
      expect(toPlain(Ticket.from(data))).toEqual(data);
    });

    test('takes an absent or null step as an absent value', () => {
      const ticket = Ticket.from({ user: { name: 'a', team: null }, scores: [] });
      expect([ticket.team, ticket.second, toPlain(ticket)]).toStrictEqual([
        undefined,
        undefined,
        { user: { name: 'a' } },
      ]);
      expect(linesOf(() => Ticket.from({ user: null }))).toEqual(['user.name: is missing']);
    });

    test.each([
      [{ user: { name: 1 } }, ['user.name: expected a string, got 1 (put it in quotes)']],
      [{ user: { Name: 'a' } }, ['user.name: is missing (found "Name")']],
      [{ usre: { name: 'a' } }, ['user.name: is missing (found "usre")']],
      [{ user: { name: 'a', team: 'b' } }, ['user.team.name: expected an object at team, got a string']],
      [{ user: { name: 'a' }, scores: 'ab' }, ['scores[1]: expected a list at scores, got a string']],
    ])('gives the whole path in an issue: %j', (data, lines) => {
      expect(linesOf(() => Ticket.from(data))).toEqual(lines);
    });

    test('has unknown keys rejected along it, unless an attribute reads the whole object', () => {
      const strict = (Base) => Object.assign(class extends Base {}, { unknownKeys: 'reject' });
      const data = { user: { name: 'a', mail: 'b', team: { size: 1 } }, other: 1 };
      expect(pathsOf(() => strict(Ticket).from(data))).toEqual(['other', 'user.mail', 'user.team.size']);
      expect(pathsOf(() => strict(model({ user: Object }, Ticket)).from(data))).toEqual(['other']);
    });
  });

  describe('keyStyle', () => {
    test('is for inherited attributes too, but not for a key, a path or a nested model', () => {
      const Inner = model({ zipCode: Number });
      const Parent = model({ firstName: String, lastName: staticFactory(String, { key: 'Last' }) });
      const Child = styled(
        model({ homeAddress: Inner, nickName: staticFactory(String, { path: ['a', 'bC'] }) }, Parent),
        'snake_case',
      );
      const data = { first_name: 'a', Last: 'b', home_address: { zipCode: 1 }, a: { bC: 'c' } };
      expect(toPlain(Child.from(data))).toEqual(data);
      expect(linesOf(() => Child.from({ ...data, first_name: undefined, firstName: 'a' }))).toEqual([
        'first_name: is missing (found "firstName")',
      ]);
      expect(Parent.from({ firstName: 'a', Last: 'b' }).firstName).toBe('a');
    });

    test('that gives two attributes one key is a TypeError, nested too', () => {
      const Clash = styled(model({ userID: Number, userId: Number }), 'snake_case');
      expect(() => attributes({ clash: Clash }).from({ clash: {} })).toThrow(
        /keyStyle gives 'userID' and 'userId' one key, "user_id"/,
      );
    });
  });
});

test.each([
  ['snake_case', 'user_id http_url_path ipv6_address user_ids _row_id größe_öl x already_snake'],
  ['kebab-case', 'user-id http-url-path ipv6-address user-ids _row-id größe-öl x already-snake'],
  ['SCREAMING_SNAKE_CASE', 'USER_ID HTTP_URL_PATH IPV6_ADDRESS USER_IDS _ROW_ID GRÖSSE_ÖL X ALREADY_SNAKE'],
  ['PascalCase', 'UserId HttpUrlPath Ipv6Address UserIds _RowId GrößeÖl X AlreadySnake'],
  [(name) => name.slice(0, 6) + name.length, 'userID6 httpUR11 ipv6Ad11 userID7 _rowId6 größeÖ7 x1 alread13'],
])('the keys of %o', (style, keys) => {
  const names = 'userID httpURLPath ipv6Address userIDs _rowId größeÖl x already_snake'.split(' ');
  const cls = styled(attributes(Object.fromEntries(names.map((name) => [name, String]))), style);
  expect([...attributesOf(cls).values()].map(({ key }) => key).join(' ')).toBe(keys);
});

test('an s after capitals is a plural, unless it makes a word', () => {
  const names = ['userIDIsSet', 'apiURLAsText', 'allURLsSeen', 'openAPIs'];
  const cls = styled(attributes(Object.fromEntries(names.map((name) => [name, String]))), 'snake_case');
  expect([...attributesOf(cls).values()].map(({ key }) => key)).toEqual([
    'user_id_is_set',
    'api_url_as_text',
    'all_urls_seen',
    'open_apis',
  ]);
});

test('a #private attribute is styled without its #', () => {
  class Login extends Model {
    static keyStyle = 'SCREAMING_SNAKE_CASE';
    @staticFactory(String) #apiToken!: string;
    token = () => this.#apiToken;
  }
  expect(Login.from({ API_TOKEN: 'a' }).token()).toBe('a');
});

test.each([
  [() => styled(attributes({}), 'camelCase').from({}), /keyStyle must be 'snake_case', .* or a function/],
  [() => styled(attributes({ a: String }), () => {}).from({}), /what keyStyle gives for 'a' must be a string/],
  [() => staticFactory(String, { key: 'a', path: ['b'] }), /key and path/],
  ...['a.b', [], [0], ['a', -1], ['a', null]].map((path) => [
    () => staticFactory(String, { path }),
    /path must be a list/,
  ]),
])('misuse is a TypeError that names the fix: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});

test.each([
  ['keyStyle', 'snake_case'],
  ['roundTrip', true],
])('%s cannot be set after the first build', (name, value) => {
  const Late = attributes({ pageSize: optional(Number) });
  Late.from({});
  expect(() => Object.assign(Late, { [name]: value }).from({ page_size: 1 })).toThrow(/was set after the first build/);
});

inBothForms((model) => {
  const withStatics = (statics) => Object.assign(class Trip extends model({ pageSize: Number }) {}, statics);

  test.each([
    ['roundtrip', true, 'roundTrip'],
    ['round_trip', true, 'roundTrip'],
    ['roundTirp', true, 'roundTrip'],
    ['roundTrips', false, 'roundTrip'],
    ['unknownKey', 'reject', 'unknownKeys'],
    ['unkownKeys', 'reject', 'unknownKeys'],
    ['keystyle', 'snake_case', 'keyStyle'],
    ['KeyStyle', (name) => name, 'keyStyle'],
  ])('the static %s = %o is a slip for %s, in a subclass too', (name, value, setting) => {
    const Trip = withStatics({ [name]: value });
    for (const cls of [Trip, class extends Trip {}]) {
      expect(() => cls.from({ pageSize: 1 })).toThrow(TypeError);
      expect(() => cls.from({ pageSize: 1 })).toThrow(`'${name}' is not a setting. Write ${setting}`);
    }
  });

  test.each(['yes', 'true', 1, 0, {}])('roundTrip = %j is a TypeError', (roundTrip) => {
    const build = () => withStatics({ roundTrip }).from({ pageSize: 1 });
    expect(build).toThrow(TypeError);
    expect(build).toThrow(/roundTrip must be true or false/);
  });

  test.each([
    { roundTrip() {} },
    { roundTrip: false },
    { roundTrips: 3 },
    { isRoundTrip: true },
    { unknownKey: 'n/a' },
    { knownKeys: 'reject' },
    { myStyle() {} },
    { keyStyles() {} },
    { roundTrip: model({}).from({}) },
    { UNKNOWN_KEYS: 'reject', unknownKeys: 'reject' },
  ])('a class may have the statics %o', (statics) => {
    expect(withStatics(statics).from({ pageSize: 1 }).pageSize).toBe(1);
  });
});
