import { attributes, lazy, listOf, mapOf, oneOf, recordOf, staticFactory, toPlain } from 'boundkit';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { inBothForms, linesOf, readAs } from './issues.js';

enum Level {
  Debug = 'debug',
  Info = 'info',
}
enum Rank {
  Low,
  High,
  Named = 'Low',
}
class Cat extends attributes({ name: String, lives: Number }) {}
class Dog extends attributes({ name: String }) {}

test.each([
  [[Level], 'info', 'info'],
  [[Rank], 1, 1],
  [[Rank], '1', 1],
  [[Rank], 'Low', 'Low'],
  [[1, '1'], '1', '1'],
  [[1, 2], ' 2.0 ', 2],
  [[true, 'auto'], 'yes', true],
  [[true, 1], 1, 1],
  [[Number, String], '7', '7'],
  [[String, Number], 7, 7],
  [[Boolean, Number], '1', true],
  [[Number, Boolean], '1', 1],
  [[Number, z.string()], '7', '7'],
  [[Date, 'never'], '1970-01-01', new Date(0)],
  [[listOf(Number), listOf(String)], ['1'], ['1']],
  [[recordOf(Number), recordOf(String)], { a: '1' }, { a: '1' }],
  [[mapOf(Number), recordOf(Number)], { a: 1 }, { a: 1 }],
  [[Cat, Dog], { name: 'a' }, new Dog({ name: 'a' })],
  [[Cat, Dog], { name: 'a', lives: 9 }, new Cat({ name: 'a', lives: 9 })],
  [[oneOf('a', 1), lazy(() => Boolean)], 'on', true],
])('oneOf(%o) makes of %j what is right', (choices, raw, value) => {
  expect(readAs(oneOf(...choices), raw)).toStrictEqual(value);
});

test.each([
  [[Level], 'Info', 'expected one of "debug", "info", got "Info"'],
  [[Rank], 'High', 'expected one of 0, 1, "Low", got "High"'],
  [[String, Number, null], [], 'expected one of a string, a number, null, got a list'],
  [[Number, Cat], { name: 'a' }, 'expected one of a number, Cat, got an object (as Cat, lives: is missing)'],
  [Array.from({ length: 50 }, (_, at) => at), 'x', `expected one of ${[...Array(20).keys()].join(', ')}, …, got "x"`],
])('a refusal is one issue that lists the choices: %#', (choices, raw, message) => {
  expect(linesOf(() => readAs(oneOf(...choices), raw))).toEqual([`value: ${message}`]);
});

test('from JSON, text is no number and no boolean', () => {
  expect(linesOf(() => readAs(listOf(oneOf(1, true)), ['1', 'true', 1, true], { source: 'json' }))).toHaveLength(2);
});

test('a later model is not constructed once one has been', () => {
  const built = vi.fn();
  class Noisy extends Dog {
    noise = built();
  }
  expect(oneOf(listOf(Dog), listOf(Noisy), Dog, Noisy)([{ name: 'a' }])[0].constructor).toBe(Dog);
  expect(built).not.toHaveBeenCalled();
});

test('an instance passes through, and each choice is written as it is', () => {
  const dog = new Dog({ name: 'a' });
  const Pets = attributes({ all: listOf(oneOf(Cat, Dog, listOf(Date), BigInt)) });
  const pets = Pets.from({ all: [dog, ['1970-01-01'], 5] });
  expect(pets.all[0]).toBe(dog);
  expect(toPlain(pets)).toEqual({ all: [{ name: 'a' }, ['1970-01-01T00:00:00.000Z'], '5'] });
});

inBothForms((model) => {
  test('null as a choice is a value, and does not make the key optional', () => {
    const Note = model({
      a: oneOf(String, null),
      b: staticFactory(
        oneOf(
          Number,
          lazy(() => oneOf(null)),
        ),
        { default: 1 },
      ),
      c: oneOf(Number, z.string().nullable()),
    });
    expect({ ...Note.from({ a: null, b: null, c: null }) }).toEqual({ a: null, b: null, c: null });
    expect(linesOf(() => Note.from({}))).toEqual(['a: is missing', 'c: is missing']);
  });
});

test.each([
  [() => oneOf(), /oneOf: the first choice must be/],
  [() => oneOf(['a', 'b']), /oneOf\(\.\.\.values\)/],
  [() => oneOf('a', undefined), /oneOf: .*lazy/],
  [() => oneOf({ id: Number }), /attributes\(/],
  [() => staticFactory(Level), /For an enum use oneOf/],
  [() => attributes({ level: 'info' }), /oneOf/],
])('misuse is a TypeError that names the fix: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});
