import { attributes, copyOf, listOf, Model, mapOf, optional, recordOf, toPlain } from 'boundkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { model, realize } from './generated-models.js';

const loaded = (setting) =>
  fc.tuple(model, fc.gen()).map(([description, gen]) => {
    const { factory, data } = realize(description, setting);
    const text = JSON.stringify(gen(() => data));
    return { text, instance: factory.from(JSON.parse(text)) };
  });

/** The paths at which two JSON values differ, where one that the other lacks counts once. */
function differences(a, b, path = []) {
  const areObjects = [a, b].every((each) => typeof each === 'object' && each !== null);
  if (!areObjects || Array.isArray(a) !== Array.isArray(b)) return a === b ? [] : [path];
  const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);
  return [...new Set([a, b].flatMap(Object.keys))].flatMap((key) =>
    differences(own(a, key), own(b, key), [...path, key]),
  );
}

/** A way to change each number that an instance holds, at any depth, in place. */
function editsOf(value) {
  const isModel = value instanceof Model;
  if (!isModel && !Array.isArray(value) && !(value instanceof Map) && value?.constructor !== Object) return [];
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries.flatMap(([key, each]) => {
    if (typeof each !== 'number') return editsOf(each);
    return () => (value instanceof Map ? value.set(key, 777) : Object.defineProperty(value, key, { value: 777 }));
  });
}

test('under roundTrip, JSON that loads is written back as the same text, and one edit changes one place', () => {
  let edited = 0;
  fc.assert(
    fc.property(loaded({ roundTrip: true, loose: true }), fc.nat(), ({ text, instance }, choice) => {
      expect([JSON.stringify(instance), JSON.stringify(toPlain(copyOf(instance)))]).toEqual([text, text]);
      const edits = editsOf(instance);
      if (edits.length === 0) return;
      edits[choice % edits.length]();
      const after = JSON.stringify(instance);
      expect([differences(JSON.parse(text), JSON.parse(after)).length, after.split('777').length]).toEqual([1, 2]);
      edited++;
    }),
    { seed: 21, numRuns: 250 },
  );
  expect(edited).toBeGreaterThan(60);
});

test('copyOf(x) equals x', () => {
  fc.assert(
    fc.property(loaded({ loose: true }), ({ instance }) => {
      const copy = copyOf(instance);
      expect(copy).not.toBe(instance);
      expect([Object.getPrototypeOf(copy), Object.keys(copy)]).toEqual([
        Object.getPrototypeOf(instance),
        Object.keys(instance),
      ]);
      for (const [name, value] of Object.entries(instance)) expect(copy[name]).toBe(value);
      expect(JSON.stringify(copy)).toBe(JSON.stringify(instance));
    }),
    { seed: 22, numRuns: 150 },
  );
});

test('nothing pollutes a prototype, through a path, a record, remembered keys or the keys of a form', () => {
  const key = fc.constantFrom('__proto__', 'constructor', 'prototype', 'toString', 'polluted');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constant('yes'),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  const path = fc.array(key, { minLength: 1, maxLength: 3 });
  const state = () =>
    [Object, Array, Function, Model, Map].flatMap((cls) =>
      [cls, cls.prototype].map((each) => Reflect.ownKeys(each).length),
    );
  const isOrdinary = (plain) =>
    typeof plain !== 'object' ||
    ([Object.prototype, Array.prototype].includes(Object.getPrototypeOf(plain)) &&
      Object.values(plain).every(isOrdinary));
  const before = state();
  let built = 0;

  fc.assert(
    fc.property(path, path, fc.array(fc.tuple(key, value)), fc.boolean(), (first, second, entries, roundTrip) => {
      const any = (raw) => raw;
      const map = {
        a: optional(any, { path: first }),
        b: optional(recordOf(any), { path: second }),
        c: optional(mapOf(listOf(any))),
      };
      const cls = Object.assign(attributes(map), { roundTrip });
      for (const data of [Object.fromEntries(entries), new URLSearchParams(entries.map(([name]) => [name, 'yes']))]) {
        let instance;
        try {
          instance = cls.from(data);
        } catch (error) {
          expect(error.name).toBe('AttributeError');
          continue;
        }
        const changed = copyOf(instance, { a: JSON.parse('{"__proto__":{"polluted":"yes"}}') });
        expect([instance.b ?? {}, toPlain(instance), toPlain(changed)].every(isOrdinary)).toBe(true);
        built++;
      }
    }),
    { seed: 23, numRuns: 300 },
  );
  expect([state(), {}.polluted, {}.toString.polluted]).toEqual([before, undefined, undefined]);
  expect(built).toBeGreaterThan(200);
});
