import { attributes, copyOf, discriminator, listOf, Model, mapOf, staticFactory, toPlain, variant } from 'boundkit';
import { immerable, produce } from 'immer';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import cloneDeep from 'lodash/cloneDeep.js';
import { autorun, isObservable, makeObservable, observable, runInAction } from 'mobx';
import { proxy } from 'valtio/vanilla';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';

function family(Base) {
  const Block = discriminator('kind', { fallback: () => Other })(class extends Base {});
  Block[immerable] = true;
  variant('h1', 'h2')(attributes({ size: Number }, Block));
  class Other extends Block {}
  return Block;
}

describe.each([
  ["Vue's reactive", reactive],
  ["Valtio's proxy", proxy],
])('through %s', (_, watch) => {
  test.each([{ kind: 'h2', size: 1 }, { kind: 'aside' }])('the tag that was read is written: %j', (data) => {
    const block = watch(family(Model).from(data));
    expect([toPlain(block), toPlain(copyOf(block))]).toEqual([data, data]);
  });

  test('an edit under roundTrip changes one place', () => {
    class Saved extends Model {
      static roundTrip = true;
    }
    const Port = attributes({ number: Number }, Saved);
    const Host = attributes({ since: Date, sizes: listOf(Number), ports: listOf(Port) }, Saved);
    const text = '{"x":1,"since":"2020-01-02","sizes":["1"],"ports":[{"number":"80","y":2},{"number":"81","z":3}]}';
    const host = watch(Host.from(JSON.parse(text)));
    host.ports[1].number = 82;
    host.sizes.push(2);
    expect(JSON.stringify(host)).toBe(text.replace('"81"', '82').replace('["1"]', '["1",2]'));
  });

  test('an object that is edited and moved under roundTrip keeps its unknown keys', () => {
    const Team = attributes({ users: listOf(({ name }) => ({ name })) });
    Team.roundTrip = true;
    const team = watch(Team.from({ users: [{ name: 'a', x: 1 }] }));
    team.users[0].name = 'b';
    team.users.unshift({ name: 'a' });
    expect(toPlain(team)).toEqual({ users: [{ name: 'a' }, { name: 'b', x: 1 }] });
    expect(Reflect.ownKeys(team.users[1])).toEqual(['name']);
  });

  test("a parent's constructor may return it", () => {
    class Store extends Model {
      constructor(data) {
        super(data);
        // biome-ignore lint/correctness/noConstructorReturn: it is what is being tested.
        return watch(this);
      }
    }
    class Cart extends attributes({ id: Number }, Store) {
      @staticFactory(Number) total = 0;
    }
    expect({ ...Cart.from({ id: '1', total: '2' }) }).toEqual({ id: 1, total: 2 });
  });
});

describe.each([
  ['Immer', (block) => produce(block, (draft) => void draft.size++)],
  ['cloneDeep', (block) => Object.assign(cloneDeep(block), { size: 2 })],
])('a copy by %s', (_, copy) => {
  test('keeps a second tag only where that is an attribute', () => {
    const tags = [attributes({ kind: String }), Model].map((Base) =>
      toPlain(copy(family(Base).from({ kind: 'h2', size: 1 }))),
    );
    expect(tags.map(({ kind }) => kind)).toEqual(['h2', 'h1']);
  });

  test('of a roundTrip model is refused, rather than saved with less', () => {
    const Block = Object.assign(family(Model), { roundTrip: true });
    expect(() => toPlain(copy(Block.from({ kind: 'h1', size: 1, x: 1 })))).toThrow(/copyOf/);
  });
});

describe('MobX', () => {
  test('an attribute is an @observable accessor, in either order', () => {
    class Cart extends Model {
      @observable @staticFactory(Number) accessor total = 0;
      @staticFactory(listOf(String)) @observable accessor items = [];
      @observable @staticFactory(listOf(Number)) accessor prices!: number[];
    }
    const cart = Cart.from({ total: '5', items: ['a'], prices: ['5'] });
    const seen = [];
    const stop = autorun(() => seen.push(JSON.stringify(cart)));
    runInAction(() => cart.total++ && cart.items.push('b') && cart.prices.push(1));
    stop();
    expect(seen).toEqual(['{"total":5,"items":["a"],"prices":[5]}', '{"total":6,"items":["a","b"],"prices":[5,1]}']);
    expect([copyOf(cart).total, Cart.from({ prices: [] }).total]).toEqual([6, 0]);
    expect(() => Cart.from({ total: 'x' })).toThrow(/^total: .*\nprices: is missing$/);
  });

  test('under roundTrip, a map that it has made observable keeps its shape', () => {
    class Stock extends Model {
      static roundTrip = true;
      @observable @staticFactory(mapOf(Number)) accessor counts;
    }
    const stock = Stock.from({ counts: { a: '1' } });
    runInAction(() => stock.counts.set('b', 2));
    expect(JSON.stringify(stock)).toBe('{"counts":{"a":"1","b":2}}');
  });

  test.each([Map, mapOf(Number)])('a map that it has made observable reads back: %o', (factory) => {
    class Stock extends attributes({ counts: factory }) {
      constructor(data) {
        super(data);
        makeObservable(this, { counts: observable });
      }
    }
    const stock = Stock.from({ counts: { a: 1 } });
    expect(isObservable(stock.counts)).toBe(true);
    for (const data of [JSON.parse(JSON.stringify(stock)), { counts: stock.counts }]) {
      expect([...Stock.from(data).counts]).toEqual([['a', 1]]);
    }
  });
});

test('an attribute is a Lit @property, in either order, and its value counts as a change', () => {
  const changes = [];
  class Badge extends attributes({}, LitElement) {
    @property({ reflect: true }) @staticFactory(Number) accessor count!: number;
    @staticFactory(String) @property() accessor label = 'new';
    @staticFactory(String) @property() accessor tone!: string;
    willUpdate(changed) {
      changes.push([...changed.keys()].sort());
      throw new Error('no DOM here');
    }
  }
  customElements.define('count-badge', Badge);
  const badge = Badge.from({ count: '3', tone: 'calm' });
  expect(() => badge.performUpdate()).toThrow('no DOM here');
  expect([toPlain(badge), changes]).toEqual([{ count: 3, label: 'new', tone: 'calm' }, [['count', 'label', 'tone']]]);
  expect(() => Badge.from({ count: 'x' })).toThrow(/^count: .*\ntone: is missing$/);
});
