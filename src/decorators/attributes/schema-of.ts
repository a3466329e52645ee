import type { AnyClass } from '../../support/types.js';
import { expectModel } from './declare/declarations.js';
import { isAttributeError } from './build/error.js';
import type { Schema, SchemaResult } from './factories/types.js';

/**
 * A model class as a Standard Schema, for tRPC, Hono and form libraries. It validates with `from`, so its output is an
 * instance.
 *
 * @example
 * app.post('/leases', sValidator('json', schemaOf(Lease)), (c) => c.json(c.req.valid('json')));
 */
export function schemaOf<T extends object>(cls: AnyClass<T>): Schema<T> {
  expectModel('schemaOf', cls);
  const validate = (data: unknown): SchemaResult<T> => {
    try {
      return { value: cls.from(data) as T };
    } catch (error) {
      if (!isAttributeError(error)) throw error;
      // Consumers send issues to the client as they are, and a cause may hold what is not for its eyes.
      return { issues: error.issues.map(({ path, message }) => ({ path, message })) };
    }
  };
  return { '~standard': { version: 1, vendor: 'boundkit', validate } };
}
