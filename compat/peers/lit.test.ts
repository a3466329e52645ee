import { bound, boundFunction, lazyBound } from 'boundkit';
import { eventOptions } from 'lit/decorators.js';
import { expect, test } from 'vitest';

test('binding hides @eventOptions from a template, as the manual says', () => {
  class List {
    @eventOptions({ passive: true }) plain() {}
    @bound @eventOptions({ passive: true }) eager() {}
    @lazyBound @eventOptions({ passive: true }) lazy() {}
  }
  const { plain, eager, lazy } = new List();
  expect([plain, eager, lazy, boundFunction(eager)].map(({ passive }) => passive)).toEqual([
    true,
    undefined,
    undefined,
    true,
  ]);
});
