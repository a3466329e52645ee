import type { Case, Contender } from '../support/case.js';
import { crowdOfModels, crowdOfSchemas, over, SCALARS, zodUser } from '../support/parsing.js';
import { records, type UserData } from '../support/records.js';

type Parse = (data: UserData) => unknown;

const parsing = (load: () => Promise<Parse>): Contender => over(records, load);

async function model(path: string): Promise<Parse> {
  const { User } = await import(path);
  return (data) => User.from(data);
}

async function zod(): Promise<Parse> {
  const user = await zodUser();
  return (data) => user.parse(data);
}

export const from: Case = {
  contenders: {
    'attributes()': parsing(() => model('../support/mapped-user.js')),
    'attributes(), among other models': parsing(async () => {
      await crowdOfModels();
      return model('../support/mapped-user.js');
    }),
    'attributes(), in a function': parsing(async () => {
      const { attributes } = await import('boundkit');
      class Address extends attributes({ street: String, city: String, zip: Number }) {}
      class User extends attributes({ ...SCALARS, address: Address }) {}
      return (data) => User.from(data);
    }),
    'attributes(), no codegen': parsing(async () => {
      (await import('boundkit')).configure({ codegen: false });
      return model('../support/mapped-user.js');
    }),
    'decorators, tsc': parsing(() => model('../support/decorated-user.js')),
    'decorators, esbuild': parsing(() => model('../support/decorated-user.esbuild.js')),
    'idle decorators': parsing(async () => {
      const { User } = await import('../support/idle-user.js');
      return (data) => new User(data);
    }),
    'decorators by hand': parsing(async () => {
      const { User } = await import('../support/handed-user.js');
      return (data) => new User(data);
    }),
    'by hand': parsing(async () => {
      const { User } = await import('../support/plain-user.js');
      return (data) => new User(data);
    }),
    'by hand, in a loop': parsing(async () => {
      const { copyUser } = await import('../support/looped-user.js');
      return copyUser;
    }),
    zod: parsing(zod),
    'zod, among other schemas': parsing(async () => {
      await crowdOfSchemas();
      return zod();
    }),
    valibot: parsing(async () => {
      const v = await import('valibot');
      const [text, number] = [v.string(), v.number()];
      const address = v.object({ street: text, city: text, zip: number });
      const user = v.object({
        id: number,
        name: text,
        email: text,
        age: number,
        active: v.boolean(),
        score: number,
        address,
      });
      return (data) => v.parse(user, data);
    }),
    arktype: parsing(async () => {
      const { type } = await import('arktype');
      const address = type({ street: 'string', city: 'string', zip: 'number' });
      const user = type({
        id: 'number',
        name: 'string',
        email: 'string',
        age: 'number',
        active: 'boolean',
        score: 'number',
        address,
      });
      return (data) => user.assert(data);
    }),
    'class-transformer': parsing(async () => {
      await import('reflect-metadata');
      const { plainToInstance, Type } = await import('class-transformer');
      class Address {}
      class User {}
      Type(() => Address)(User.prototype, 'address');
      return (data) => plainToInstance(User, data);
    }),
  },
};
