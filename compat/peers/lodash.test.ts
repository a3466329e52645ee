import { bound } from 'boundkit';
import lodash from 'lodash';
import { expect, test } from 'vitest';

test('a @bound method keeps its receiver as an iteratee', () => {
  class Scale {
    factor = 3;
    @bound apply(value: number) {
      return value * this.factor;
    }
  }
  expect(lodash.map([1, 2], new Scale().apply)).toEqual([3, 6]);
});
