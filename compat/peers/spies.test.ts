import { mock } from 'node:test';
import { around, bound, lazyBound, override, VerboseMethod, wrap } from 'boundkit';
import { ModuleMocker } from 'jest-mock';
import sinon from 'sinon';
import { describe, expect, test, vi } from 'vitest';

const jest = new ModuleMocker(globalThis);
const mocking = (library) => ({
  stub: (target, name, result) => library.spyOn(target, name).mockReturnValue(result),
  restoreAll: () => library.restoreAllMocks(),
});
const MOCKS = { Jest: mocking(jest), Vitest: mocking(vi) };
const SPIES = {
  ...MOCKS,
  sinon: {
    stub: (target, name, result) => sinon.stub(target, name).returns(result),
    restoreAll: () => sinon.restore(),
  },
};
const silent = { before() {} };

function setUp() {
  class Job {
    run() {
      return 'real';
    }
    @bound eager() {
      return 'real';
    }
    @lazyBound lazy() {
      return this.run();
    }
    @wrap((method) => () => method()) wrapped() {
      return this.run();
    }
    @bound static create() {
      return 'real';
    }
  }
  Job.prototype.run.retries = 3;
  return Job;
}

describe.each(Object.entries(SPIES))('%s', (_, { stub, restoreAll }) => {
  test('using a trace over a spy ends the trace, and leaves the spy', () => {
    const job = new (setUp())();
    const spy = stub(job, 'run', 'fake');
    {
      using _trace = new VerboseMethod(job, 'run', silent);
      expect([job.run(), job.run.retries]).toEqual(['fake', spy.retries]);
    }
    expect([job.run, job.run()]).toEqual([spy, 'fake']);
    restoreAll();
  });

  test.each([
    ['a trace', (job) => new VerboseMethod(job, 'run', silent)],
    ['around', (job) => around(job, 'run', (next) => next)],
  ])('%s over a spy that has since been restored can be spied on', (_, patch) => {
    const Job = setUp();
    const job = new Job();
    stub(Job.prototype, 'run', 'first');
    patch(job);
    restoreAll();
    expect(job.run()).toBe('real');
    stub(job, 'run', 'second');
    expect(job.run()).toBe('second');
    restoreAll();
  });

  test('a spy on the prototype reaches a @bound method that has been passed on', () => {
    const Job = setUp();
    const { eager } = new Job();
    stub(Job.prototype, 'eager', 'fake');
    expect(eager()).toBe('fake');
    restoreAll();
    expect(eager()).toBe('real');
  });

  test.each(['lazy', 'wrapped'])('a spy that comes before the first instance leaves %s bound', (name) => {
    const Job = setUp();
    stub(Job.prototype, name, 'fake');
    expect((0, new Job()[name])()).toBe('fake');
    restoreAll();
    expect((0, new Job()[name])()).toBe('real');
  });
});

describe.each(Object.entries(MOCKS))('%s, on a getter that binds', (_, { stub, restoreAll }) => {
  test.each(['lazy', 'wrapped', 'create'])('mocks %s, and restores it', (name) => {
    const Job = setUp();
    const reader = name === 'create' ? Job : new Job();
    for (const target of [reader, name === 'create' ? Job : Job.prototype]) {
      stub(target, name, 'fake');
      expect(reader[name]()).toBe('fake');
      restoreAll();
      expect((0, reader[name])()).toBe('real');
    }
  });
});

test.each(['lazy', 'wrapped', 'create'])('sinon misses %s as the manual says, but not by its ways round', (name) => {
  const Job = setUp();
  const target = name === 'create' ? Job : new Job();
  const fake = sinon.fake.returns('fake');
  sinon.stub(target, name).returns('fake');
  expect(target[name]()).toBe('real');
  sinon.restore();

  sinon.stub(target, name).get(() => fake);
  expect(target[name]()).toBe('fake');
  sinon.restore();

  using _handle = override(target, name, fake);
  expect(target[name]()).toBe('fake');
  expect(fake.callCount).toBe(2);
});

test("a mock of Node's that comes before the first instance leaves the method bound", () => {
  const Job = setUp();
  mock.method(Job.prototype, 'lazy', () => 'fake');
  expect(new Job().lazy()).toBe('fake');
  mock.restoreAll();
  expect((0, new Job().lazy)()).toBe('real');
});

test.each([
  ['Jest', () => jest.fn()],
  ['Vitest', () => vi.fn()],
  ['sinon', () => sinon.stub()],
])('a replacement that is a spy of %s lends none of its marks', (_, spy) => {
  const job = new (setUp())();
  override(job, 'run', spy());
  expect(Object.getOwnPropertyNames(job.run).sort()).toEqual(['length', 'name', 'retries']);
});
