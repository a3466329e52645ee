import { VerboseMethod } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

class Pager {
  closed = false;
  *sync(fails) {
    try {
      yield yield 1;
      if (fails) throw fails;
      return 'end';
    } finally {
      this.closed = true;
    }
  }
  async *async(fails) {
    return yield* this.sync(fails);
  }
}

describe.each(['sync', 'async'])('a %s generator', (name) => {
  function traced() {
    const [pager, seen] = [new Pager(), []];
    new VerboseMethod(pager, name, {
      step: ({ value }) => seen.push(['step', value]),
      after: ({ result }) => seen.push(['after', result]),
      error: ({ error }) => seen.push(['error', error]),
    });
    return { pager, seen };
  }

  test('gives a step for each value, gets what is sent, and ends once', async () => {
    const { pager, seen } = traced();
    const generator = pager[name]();
    expect([seen, generator instanceof Pager.prototype[name]]).toEqual([[], true]);
    for (const sent of [undefined, 'sent', undefined, undefined]) await generator.next(sent);
    await expect(async () => generator.throw('late')).rejects.toBe('late');
    expect(seen).toEqual([
      ['step', 1],
      ['step', 'sent'],
      ['after', 'end'],
    ]);
  });

  test('ends by a break, which closes it', async () => {
    const { pager, seen } = traced();
    for await (const _ of pager[name]()) break;
    expect([pager.closed, seen.at(-1)]).toEqual([true, ['after', undefined]]);
  });

  test('ends when it is closed before it starts', async () => {
    const { pager, seen } = traced();
    expect(await pager[name]().return('early')).toEqual({ done: true, value: 'early' });
    expect(seen).toEqual([['after', 'early']]);
  });

  test('ends by an error of its own, or one thrown into it', async () => {
    const { pager, seen } = traced();
    await expect(async () => {
      for await (const _ of pager[name]('own'));
    }).rejects.toBe('own');
    await expect(async () => pager[name]().throw('thrown')).rejects.toBe('thrown');
    expect(seen.slice(2)).toEqual([
      ['error', 'own'],
      ['error', 'thrown'],
    ]);
  });

  test('is followed by the default log', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const pager = new Pager();
    new VerboseMethod(pager, name);
    for await (const _ of pager[name]());
    expect(log.mock.calls.map(([, line]) => line.replace(`Pager.${name}`, ''))).toEqual([
      '→ ()',
      '←  yielded 1',
      '←  yielded undefined',
      '←  returned "end"',
    ]);
    log.mockRestore();
  });

  test('is the result itself for hooks without step', () => {
    const [pager, after] = [new Pager(), vi.fn()];
    new VerboseMethod(pager, name, { after });
    expect(pager[name]()).toBe(after.mock.calls[0][0].result);
  });
});

test('step is no hook on a subclass, nor where it is state beside other hooks', () => {
  class Stepper extends VerboseMethod {
    step() {
      expect.unreachable();
    }
    before() {}
  }
  const counter = {
    step: 0,
    before() {
      this.step++;
    },
  };
  const pager = new Pager();
  new Stepper(pager, 'sync');
  new VerboseMethod(pager, 'sync', counter);
  expect([[...pager.sync()], counter.step]).toEqual([[1, undefined], 1]);
});

test('any other iterator is a result like any other', () => {
  const [iterator, step] = [[1].values(), vi.fn()];
  const host = { list: () => iterator };
  new VerboseMethod(host, 'list', { step });
  expect(host.list()).toBe(iterator);
  expect([[...iterator], step.mock.calls]).toEqual([[1], []]);
});
