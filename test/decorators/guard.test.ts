import { bound, cached, lazyBound, once, wrap } from 'boundkit';
import { metadata, reflectable } from 'boundkit/reflect';
import { describe, expect, test } from 'vitest';

const WITHOUT = 'without decorators, such as bindAll\\(this\\) and attributes';

describe.each([
  ['bound', bound],
  ['lazyBound', lazyBound],
  ['wrap', wrap((method) => method)],
  ['once', once],
  ['cached', cached],
  ['cached', cached({ key: String })],
  ['metadata', metadata('key', 1)],
])('@%s names the cause, and the forms without decorators', (name, decorator) => {
  test('under Turbopack', () => {
    expect(() => decorator({ kind: 'method', key: 'run', placement: 'prototype', descriptor: {} })).toThrow(
      new RegExp(`^@${name} on 'run': (?!.*parentheses).*Turbopack.*2023-11.*${WITHOUT}`),
    );
  });

  test('under legacy decorators', () => {
    expect(() => decorator({}, 'run', {})).toThrow(new RegExp(`^@${name} on 'run': .*legacy.*NestJS.*${WITHOUT}`));
  });
});

test('a class decorator that is also a plain call notices Turbopack', () => {
  expect(() => reflectable({ kind: 'class', elements: [] })).toThrow(/^@reflectable on 'class': .*Turbopack/);
});
