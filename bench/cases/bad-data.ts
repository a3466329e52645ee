// Records with six scalars and one nested object of three, each with something wrong.

import type { Case } from '../support/case.js';
import { over, zodUser } from '../support/parsing.js';
import { asParsed, records } from '../support/records.js';

const withBadValue = (count: number): object[] => asParsed(records(count).map((row) => ({ ...row, age: 'old' })));
const withKeyMissingToo = (count: number): object[] =>
  asParsed(withBadValue(count).map((row) => ({ ...row, email: undefined })));

function messageOf(parse: (data: object) => unknown): (data: object) => string {
  return (data) => {
    try {
      parse(data);
    } catch (error) {
      return (error as Error).message;
    }
    throw new Error('The bad data was accepted.');
  };
}

export const badValue: Case = {
  contenders: {
    boundkit: over(withBadValue, async () => {
      const { schemaOf } = await import('boundkit');
      const { User } = await import('../support/mapped-user.js');
      const schema = schemaOf(User);
      return (data) => schema['~standard'].validate(data);
    }),
    zod: over(withBadValue, async () => {
      const schema = await zodUser();
      return (data) => schema['~standard'].validate(data);
    }),
  },
};

export const badBuild: Case = {
  contenders: {
    boundkit: over(withKeyMissingToo, async () => {
      const { User } = await import('../support/decorated-user.js');
      return messageOf((data) => User.from(data));
    }),
    zod: over(withKeyMissingToo, async () => {
      const schema = await zodUser();
      return messageOf((data) => schema.parse(data));
    }),
  },
};
