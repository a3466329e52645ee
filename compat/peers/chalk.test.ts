import { around, override, traceAll, VerboseMethod } from 'boundkit';
import { Chalk } from 'chalk';
import { expect, test } from 'vitest';

test.each([
  ['around', (app, seen) => around(app, 'warn', (next) => (text) => seen() && next(text))],
  ['VerboseMethod', (app, seen) => new VerboseMethod(app, 'warn', { before: seen })],
  ['traceAll', (app, seen) => traceAll(app, { before: seen }, { include: ['warn'] })],
])("a style keeps chalk's other styles under %s", (_, patch) => {
  const [chalk, expected] = [new Chalk({ level: 3 }), new Chalk({ level: 3 }).red];
  const app = { warn: chalk.red };
  let calls = 0;
  patch(app, () => ++calls);
  const samplesOf = (style) => [style('a'), style.bold('a'), style.bold.underline('a'), style.bgHex('#0f0')('a')];
  expect([samplesOf(app.warn), calls]).toEqual([samplesOf(expected), 1]);
  app.warn.level = 0;
  expect([chalk.level, app.warn.bold('a')]).toEqual([0, 'a']);
});

test("a replacement's styles win", () => {
  const chalk = new Chalk({ level: 1 });
  const app = { warn: chalk.red };
  override(app, 'warn', chalk.blue);
  expect(app.warn.bold('a')).toBe(chalk.blue.bold('a'));
});
