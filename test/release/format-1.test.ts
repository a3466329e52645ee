import { readFileSync } from 'node:fs';
import { toPlain } from 'boundkit';
import { expect, test } from 'vitest';
import { DATA, EveryKind } from './every-kind.js';

const stored = readFileSync(new URL('format-1.txt', import.meta.url), 'utf8').trimEnd();

test('toPlain writes the text that the release wrote', () => {
  expect(JSON.stringify(toPlain(EveryKind.from(DATA)))).toBe(stored);
  expect(JSON.stringify(EveryKind.from(DATA))).toBe(stored);
});

test('the stored text opens whole', () => {
  const opened = EveryKind.from(JSON.parse(stored));
  const original = EveryKind.from(DATA);
  expect(opened).toStrictEqual(original);
  expect(opened.token).toBe('t');
  expect(JSON.stringify(opened)).toBe(stored);
});
