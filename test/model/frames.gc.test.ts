import { attributes, Model, schemaOf, staticFactory } from 'boundkit';
import { expect, test } from 'vitest';
import { isCollected } from '../support/gc.js';

class Throwing extends Model {
  constructor(data) {
    super(data);
    throw new Error('no');
  }
}
class Unfinished extends Throwing {
  @staticFactory(Object) value!: object;
}
class Picky extends Model {
  @staticFactory(Object) value!: object;
  @staticFactory(Number) size!: number;
}
class Saved extends attributes({ value: Object }) {
  static roundTrip = true;
}
const kept = [];

test.each([
  ['a constructor throws under new', (data) => expect(() => new Unfinished(data)).toThrow('no')],
  ['a constructor throws under from', (data) => expect(() => Unfinished.from(data)).toThrow('no')],
  ['a key is missing', (data) => expect(() => Picky.from(data)).toThrow('size')],
  ['a schema refuses it', (data) => kept.push(schemaOf(Picky, { context: 1 })['~standard'].validate(data))],
  ['roundTrip remembers it', (data) => kept.push(Saved.from(data))],
])('the input is not retained when %s', async (_, build) => {
  const collected = await isCollected(() => {
    const data = { value: {} };
    build(data);
    return data;
  });
  expect(collected).toBe(true);
});

test('builds whose constructors throw do not pile up within one job', () => {
  const heap = () => (gc(), process.memoryUsage().heapUsed);
  const before = heap();
  for (let round = 0; round < 2000; round++) {
    expect(() => new Unfinished({ value: Array(4000).fill(round) })).toThrow('no');
  }
  // All of them would be 32 MB or more.
  expect(heap() - before).toBeLessThan(10e6);
});
