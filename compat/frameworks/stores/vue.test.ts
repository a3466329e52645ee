import { attributes, copyOf, listOf, Model, staticFactory, toPlain } from 'boundkit';
import { expect, test } from 'vitest';
import { computed, reactive } from 'vue';

class Line extends attributes({ count: Number }) {}
class Order extends attributes({ lines: listOf(Line) }) {}

test('a model is reactive at every depth, and toPlain and copyOf take the proxy', () => {
  const order = reactive(Order.from({ lines: [{ count: 1 }] }));
  const plain = computed(() => toPlain(order));
  expect(plain.value).toEqual({ lines: [{ count: 1 }] });
  order.lines[0].count = 2;
  expect(plain.value).toEqual({ lines: [{ count: 2 }] });
  expect(copyOf(order, { lines: [] })).toStrictEqual(Order.from({ lines: [] }));
});

test("a #private attribute throws through Vue's proxy, and a private one does not", () => {
  class Hard extends Model {
    @staticFactory(Number) #count = 0;
    next() {
      return ++this.#count;
    }
  }
  class Soft extends Model {
    @staticFactory(Number) private count = 0;
    next() {
      return ++this.count;
    }
  }
  expect(() => reactive(Hard.from({ count: 1 })).next()).toThrow(TypeError);
  expect(reactive(Soft.from({ count: 1 })).next()).toBe(2);
});
