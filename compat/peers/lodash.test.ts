import { bound, traceAll, wrap } from 'boundkit';
import lodash from 'lodash';
import { expect, test, vi } from 'vitest';

test('a @bound method keeps its receiver as an iteratee', () => {
  class Scale {
    factor = 3;
    @bound apply(value: number) {
      return value * this.factor;
    }
  }
  expect(lodash.map([1, 2], new Scale().apply)).toEqual([3, 6]);
});

test('debounce has a timer for each instance, with its cancel and flush, under a trace too', () => {
  vi.useFakeTimers();
  class Editor {
    saved = [];
    @wrap((method) => lodash.debounce(method, 100)) save(text) {
      this.saved.push(text);
    }
  }
  const editors = [new Editor(), new Editor(), new Editor()];
  traceAll(editors[1], { before() {} });
  for (const { save } of editors) for (const text of ['a', 'ab']) save(text);
  editors[1].save.cancel();
  editors[2].save.flush();
  expect(editors.map(({ saved }) => saved)).toEqual([[], [], ['ab']]);
  vi.runAllTimers();
  expect(editors.map(({ saved }) => saved)).toEqual([['ab'], [], ['ab']]);
  vi.useRealTimers();
});

test('memoize has a cache for each instance, and for each clone', () => {
  class Scale {
    factor = 3;
    @wrap(lodash.memoize) apply(value) {
      return value * this.factor;
    }
  }
  const scale = new Scale();
  const clone = Object.assign(lodash.cloneDeep(scale), { factor: 4 });
  expect([scale.apply(2), clone.apply(2), scale.apply.cache.get(2)]).toEqual([6, 8, 6]);
});
