// What models do besides the plain `from`: each on the same six scalars, or on ten numbers.

import type { Case } from '../support/case.js';
import { over, SCALARS, zodScalars } from '../support/parsing.js';
import { asParsed, rows } from '../support/records.js';

export const strict: Case = {
  contenders: {
    boundkit: over(rows, async () => {
      const { attributes } = await import('boundkit');
      class User extends attributes(SCALARS) {
        static unknownKeys = 'reject';
      }
      return (data) => User.from(data);
    }),
    zod: over(rows, async () => {
      const { z } = await import('zod');
      const user = z.strictObject(zodScalars(z));
      return (data) => user.parse(data);
    }),
  },
};

const lists = (count: number): object[] =>
  asParsed(rows(count).map(({ id }) => ({ ids: Array.from({ length: 10 }, (_, at) => id + at) })));

export const list: Case = {
  contenders: {
    boundkit: over(lists, async () => {
      const { attributes, listOf } = await import('boundkit');
      class Group extends attributes({ ids: listOf(Number) }) {}
      return (data) => Group.from(data);
    }),
    zod: over(lists, async () => {
      const { z } = await import('zod');
      const group = z.object({ ids: z.array(z.number()) });
      return (data) => group.parse(data);
    }),
  },
};

const KINDS = ['guest', 'member', 'admin'] as const;
const tagged = (count: number): object[] =>
  asParsed(rows(count).map((row) => ({ kind: KINDS[row.id % KINDS.length], ...row })));

export const dispatch: Case = {
  contenders: {
    boundkit: over(tagged, async () => {
      const { attributes, discriminator, Model, variant } = await import('boundkit');
      const User = discriminator('kind')(class extends Model {});
      for (const kind of KINDS) variant(kind)(attributes(SCALARS, User));
      return (data) => User.from(data);
    }),
    zod: over(tagged, async () => {
      const { z } = await import('zod');
      const [first, ...others] = KINDS.map((kind) => z.object({ kind: z.literal(kind), ...zodScalars(z) }));
      const user = z.discriminatedUnion('kind', [first, ...others]);
      return (data) => user.parse(data);
    }),
  },
};

async function zodRow(): Promise<(data: object) => unknown> {
  const { z } = await import('zod');
  const user = z.object(zodScalars(z));
  return (data) => user.parse(data);
}

export const inherited: Case = {
  contenders: {
    'on a map': over(rows, async () => {
      const { attributes } = await import('boundkit');
      const { id, name, email, ...others } = SCALARS;
      class Account extends attributes({ id, name, email }) {}
      class User extends attributes(others, Account) {}
      return (data) => User.from(data);
    }),
    'one map': over(rows, async () => {
      const { attributes } = await import('boundkit');
      class User extends attributes(SCALARS) {}
      return (data) => User.from(data);
    }),
    'on a foreign base': over(rows, async () => {
      const { attributes } = await import('boundkit');
      class Entity {}
      class User extends attributes(SCALARS, Entity) {}
      return (data) => User.from(data);
    }),
    zod: over(rows, zodRow),
  },
};

const tens = (count: number): object[] =>
  asParsed(rows(count).map((row) => ({ ...row, street: `${row.id} Main Street`, city: 'Oslo', zip: row.id, rank: 1 })));

export const decorated: Case = {
  contenders: {
    boundkit: over(tens, async () => {
      const { Member } = await import('../support/ten-fields.js');
      return (data) => Member.from(data);
    }),
    'idle decorators': over(tens, async () => {
      const { IdleMember } = await import('../support/ten-idle-fields.js');
      return (data) => new IdleMember(data as never);
    }),
  },
};

export const toPlain: Case = {
  contenders: {
    boundkit: async () => {
      const { attributes, toPlain } = await import('boundkit');
      class User extends attributes(SCALARS) {}
      const users = rows(1024).map((data) => User.from(data));
      return (index) => toPlain(users[index & 1023]);
    },
    'class-transformer': async () => {
      const { instanceToPlain, plainToInstance } = await import('class-transformer');
      class User {}
      const users = plainToInstance(User, rows(1024));
      return (index) => instanceToPlain(users[index & 1023]);
    },
  },
};
