import type { Case, Contender, Operation } from '../support/case.js';

class Account {
  balance = 0;
  deposit(amount: number): number {
    this.balance = (this.balance + amount) | 0;
    return this.balance;
  }
}

type Deposit = (this: Account, amount: number) => number;

const addFee = (next: Deposit): Deposit =>
  function (amount) {
    return next.call(this, amount - 1);
  };

const depositInto =
  (account: Account): Operation =>
  (index) =>
    account.deposit(index);

export const aroundCall: Case = {
  contenders: {
    around: async () => {
      const account = new Account();
      (await import('boundkit')).around(account, 'deposit', addFee);
      return depositInto(account);
    },
    'monkey-around': async () => {
      const account = new Account();
      (await import('monkey-around')).around(account, { deposit: addFee });
      return depositInto(account);
    },
  },
};

const accounts = Array.from({ length: 64 }, () => new Account());

export const aroundDrop: Case = {
  contenders: {
    'around, drop': async () => {
      const { around } = await import('boundkit');
      return (index) => {
        const handle = around(accounts[index & 63], 'deposit', addFee);
        handle.drop();
        return handle;
      };
    },
    // The floor: a wrapper and a `next` with the original's name, the first with the own properties of the original
    // and of the replacement, defined as hidden and deleted. It checks nothing, does not stack, and goes on wrapping
    // after it is removed. `Object.assign` would be faster than listing the keys, but would lose those that are not
    // enumerable, such as `util.promisify.custom`.
    'by hand': async () => (index) => {
      const account: Partial<Account> = accounts[index & 63];
      const original = account.deposit as Deposit;
      const { name } = original;
      const next = {
        original,
        [name](this: Account, amount: number): number {
          return original.call(this, amount);
        },
      }[name];
      const run = addFee(next);
      const value = {
        run,
        [name](this: Account, amount: number): number {
          return run.call(this, amount);
        },
      }[name];
      for (const source of [original, run]) {
        for (const key of Reflect.ownKeys(source)) {
          if (key !== 'length' && key !== 'name' && key !== 'prototype')
            Reflect.set(value, key, Reflect.get(source, key));
        }
      }
      Object.defineProperty(account, 'deposit', { value, writable: true, configurable: true });
      delete account.deposit;
      return value;
    },
    'monkey-around': async () => {
      const { around } = await import('monkey-around');
      return (index) => {
        const remove = around(accounts[index & 63], { deposit: addFee });
        remove();
        return remove;
      };
    },
  },
};

export const trace: Case = {
  contenders: {
    VerboseMethod: async () => {
      const { VerboseMethod } = await import('boundkit');
      const account = new Account();
      const last: { args?: unknown; result?: unknown } = {};
      new VerboseMethod(account, 'deposit', {
        before: ({ args }) => {
          last.args = args;
        },
        after: ({ result }) => {
          last.result = result;
        },
      });
      return depositInto(account);
    },
    tinyspy: async () => {
      const account = new Account();
      const spy = (await import('tinyspy')).spyOn(account, 'deposit');
      return (index) => {
        // A spy records every call. Clearing it keeps a growing heap out of its time.
        if ((index & 1023) === 0) spy.reset();
        return account.deposit(index);
      };
    },
  },
};

function siblings(overridden: boolean): Contender {
  return async () => {
    const { around } = await import('boundkit');
    const other = new Account();
    if (overridden) around(other, 'deposit', addFee);
    for (let amount = 0; amount < 10_000; amount++) other.deposit(amount);
    return (index) => accounts[index & 63].deposit(index);
  };
}

export const sibling: Case = {
  contenders: { 'one overridden': siblings(true), 'nothing overridden': siblings(false) },
};
