import 'boundkit/reflect';
import { around, bindAll, override } from 'boundkit';
import { expect, test } from 'vitest';

test('where the store cannot list keys, a binding and a patch of a plain method still show its metadata', () => {
  class Job {
    run() {}
  }
  Reflect.defineMetadata('role', 'admin', Job.prototype.run);
  const { getMetadataKeys, getOwnMetadataKeys } = Reflect;
  const jobs = [new Job(), new Job(), new Job()];
  Object.assign(Reflect, { getMetadataKeys: undefined, getOwnMetadataKeys: undefined });
  try {
    bindAll(jobs[0]);
    around(jobs[1], 'run', (next) => next);
    override(jobs[2], 'run', () => {});
  } finally {
    Object.assign(Reflect, { getMetadataKeys, getOwnMetadataKeys });
  }
  expect(jobs.map(({ run }) => Reflect.getMetadata('role', run))).toEqual(['admin', 'admin', 'admin']);
});
