// What models do besides the plain `from` that has a target: each on the same six scalars, or on ten numbers.

import type { z as Zod } from 'zod';
import type { Case, Contender } from '../support/case.js';
import { records } from '../support/records.js';

const SCALARS = { id: Number, name: String, email: String, age: Number, active: Boolean, score: Number };

function zodScalars(z: typeof Zod): Zod.ZodRawShape {
  const [text, number] = [z.string(), z.number()];
  return { id: number, name: text, email: text, age: number, active: z.boolean(), score: number };
}

const rows = records(1024).map(({ address: _, ...scalars }) => scalars);
const asParsed = (inputs: object[]): object[] => JSON.parse(JSON.stringify(inputs));

function over(inputs: object[], load: () => Promise<(data: object) => unknown>): Contender {
  return async () => {
    const parse = await load();
    const parsed = asParsed(inputs);
    return (index) => parse(parsed[index & 1023]);
  };
}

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

const lists = rows.map(({ id }) => ({ ids: Array.from({ length: 10 }, (_, at) => id + at) }));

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
const tagged = rows.map((row) => ({ kind: KINDS[row.id % KINDS.length], ...row }));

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

export const toPlain: Case = {
  contenders: {
    boundkit: async () => {
      const { attributes, toPlain } = await import('boundkit');
      class User extends attributes(SCALARS) {}
      const users = asParsed(rows).map((data) => User.from(data));
      return (index) => toPlain(users[index & 1023]);
    },
    'class-transformer': async () => {
      const { instanceToPlain, plainToInstance } = await import('class-transformer');
      class User {}
      const users = plainToInstance(User, asParsed(rows));
      return (index) => instanceToPlain(users[index & 1023]);
    },
  },
};
