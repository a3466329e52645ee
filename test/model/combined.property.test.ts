import { inspect } from 'node:util';
import { AttributeError, Model, toPlain, traceAll } from 'boundkit';
import { expect, test, vi } from 'vitest';
import { unhandledIn } from '../support/rejections.js';
import { createWorld, entriesOf, SECRET } from './combined-models.js';
import { inBothForms } from './issues.js';

const RUNS = Number(process.env.RUNS ?? 60);
let seeds = Number(process.env.SEED ?? 1);

/** Runs `check` on a new world for each seed. A failure names its seed. */
function forWorlds(model, check) {
  const first = seeds;
  seeds += RUNS;
  for (let seed = first; seed < first + RUNS; seed++) {
    let state = Math.imul(seed, 0x9e3779b1);
    const random = () => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return state >>> 12;
    };
    try {
      check(createWorld(model, random), random);
    } catch (cause) {
      throw new Error(`With the seed ${seed}`, { cause });
    }
  }
}

/** All that `value` holds, with the order of a map or a record. A list that its factory sorts is in no order. */
function valuesOf(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries = entriesOf(value).map(([key, each]) => [key, valuesOf(each)]);
  if (value instanceof Model) return [value.constructor, entries];
  if (!Array.isArray(value)) return 'id' in value ? Object.fromEntries(entries) : entries;
  const items = entries.map(([, each]) => each);
  return value.isSorted ? items.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b))) : items;
}

const objectsIn = (value) => [value, ...entriesOf(value).flatMap(([, each]) => objectsIn(each))];

/** The objects in saved `data`, also those in JSON text. */
const savedObjectsIn = (data) =>
  objectsIn(data).flatMap((each) =>
    typeof each === 'string' && each.startsWith('{') ? savedObjectsIn(JSON.parse(each)) : each,
  );

inBothForms((model) => {
  test('what is not edited is saved as the same text', () => {
    let checked = 0;
    forWorlds(model, (world) => {
      if (!world.isFaithful) return;
      const text = JSON.stringify(world.data());
      expect(JSON.stringify(toPlain(world.from(JSON.parse(text)), { secrets: true }))).toBe(text);
      checked++;
    });
    expect(checked).toBeGreaterThan(RUNS / 2);
  });

  test('a save has the values of the model, the unknown keys of each object that is left, and no secret unasked', () => {
    forWorlds(model, (world, random) => {
      world.isLively = random() % 2 === 0;
      let instance = world.from(world.data());
      for (let round = 0; round < 5; round++) {
        const saved = JSON.parse(JSON.stringify(toPlain(instance, { secrets: true })));
        expect(valuesOf(world.quietly(() => world.from(saved)))).toEqual(valuesOf(instance));

        const objects = savedObjectsIn(saved);
        const left = objectsIn(instance).filter((each) => world.marked.has(each?.id));
        const keepsKey = ({ id }) => objects.some((each) => each?.id === id && `unknown_${id}` in each);
        expect(left.filter((each) => !keepsKey(each)).map(({ id }) => id)).toEqual([]);

        const without = JSON.stringify(toPlain(instance, { secrets: false }));
        expect(without).not.toContain(SECRET);
        if (JSON.stringify(saved).includes(SECRET)) expect(() => toPlain(instance)).toThrow(/has a secret/);
        else if (!world.hasSecret)
          expect([without, JSON.stringify(instance)]).toEqual(Array(2).fill(JSON.stringify(saved)));
        instance = world.edit(instance);
      }
    });
  });

  test('a trace shows no secret, however deep the model that has it', () => {
    using log = vi.spyOn(console, 'log').mockImplementation(() => {});
    forWorlds(model, (world) => {
      const instance = world.from(world.data());
      instance.find = () => objectsIn(instance).filter((each) => each === SECRET);
      using _trace = traceAll(instance, undefined, { include: ['find'] });
      instance.find();
    });
    expect(log.mock.calls.join()).toContain('[secret]');
    expect(log.mock.calls.join()).not.toContain(SECRET);
  });

  test('bad data gives issues that show no secret, and nothing rejects unhandled', async () => {
    let refused = 0;
    const spoil = (world, random) => {
      const data = world.data();
      const holders = objectsIn(data).filter((each) => entriesOf(each).length > 0);
      const holder = holders[random() % holders.length];
      const [key, value] = entriesOf(holder)[random() % entriesOf(holder).length];
      // Of all the ways to spoil a value, these keep its text.
      holder[key] = [[value], { value }, undefined, JSON.stringify(value)][random() % 4];
      try {
        expect(inspect(world.from(data), { depth: null })).not.toContain(SECRET);
      } catch (error) {
        expect(error).toBeInstanceOf(AttributeError);
        const causes = error.issues.map(({ cause }) => cause);
        expect(inspect([error, causes], { depth: null })).not.toContain(SECRET);
        refused++;
      }
    };
    const rejections = await unhandledIn(() => forWorlds(model, spoil));
    expect([rejections, refused > RUNS / 4]).toEqual([[], true]);
  });
});
