import { expect, jest, test } from '@jest/globals';
import { AttributeError, bound, listOf, Model, recordOf, staticFactory, toPlain } from 'boundkit';

class Booking extends Model {
  @staticFactory(Date) arrival!: Date;
  @staticFactory(listOf(recordOf(Number))) extras: Record<string, number>[] = [];

  @bound year() {
    return this.arrival.getUTCFullYear();
  }
}

const data = { arrival: '2030-01-02T00:00:00.000Z', extras: [{ breakfast: 2 }] };

test('models with bound methods are equal by their attributes', () => {
  expect(Booking.from(data)).toStrictEqual(Booking.from(data));
  expect(Booking.from(data)).not.toEqual(Booking.from({ ...data, extras: [] }));
});

test('a spy on the prototype sees a bound method that was already passed on', () => {
  const { year } = Booking.from(data);
  const spy = jest.spyOn(Booking.prototype, 'year').mockReturnValue(1);
  expect(year()).toBe(1);
  spy.mockRestore();
  expect(year()).toBe(2030);
});

test('bad data throws an AttributeError', () => {
  expect(() => Booking.from({})).toThrow(AttributeError);
});

test("objects and dates from outside Jest's sandbox are read and written", async () => {
  const parsed = await new Response(JSON.stringify(data)).json();
  const cloned = structuredClone({ ...data, arrival: new Date(data.arrival) });
  expect([parsed instanceof Object, cloned.arrival instanceof Date]).toEqual([false, false]);
  expect([toPlain(Booking.from(parsed)), toPlain(Booking.from(cloned)), toPlain(cloned)]).toEqual([data, data, data]);
});

test('a Date is still read under fake timers', () => {
  const arrival = new Date(data.arrival);
  jest.useFakeTimers();
  class Late extends Model {
    @staticFactory(Date) arrival!: Date;
  }
  try {
    expect(toPlain(Booking.from({ ...data, arrival }))).toEqual(data);
    expect(toPlain(Late.from({ arrival: '2030-01-02 00:00' }))).toEqual({ arrival: data.arrival });
    expect(() => Late.from({ arrival: '04/09/2015' })).toThrow(AttributeError);
  } finally {
    jest.useRealTimers();
  }
});
