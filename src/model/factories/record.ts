import { isPlainObject, writeKey } from '../core/data.js';
import { describeKeyed, readKeyed } from './keyed.js';
import { factoryFor, mayKeepItems } from './kind.js';
import { kindOf } from './kind-of.js';
import type { Factory, Input, Output, Reads } from './types.js';

/**
 * A factory for a plain object whose values `factory` builds. It takes what `mapOf` takes, and `__proto__` is an
 * ordinary key in it.
 *
 * @example
 * class Pod extends attributes({ labels: recordOf(String) }) {}
 */
export function recordOf<F extends Factory>(factory: F): Reads<Record<string, Input<F>>, Record<string, Output<F>>>;
export function recordOf(factory: unknown): unknown {
  const item = kindOf('recordOf', factory);
  return factoryFor({
    expected: 'an object',
    inner: [item],
    takes: (shape) => shape === 'record',
    read(raw) {
      const record = {};
      return readKeyed(raw, item, record, (key, value) => writeKey(record, key, value));
    },
    write: (value, writer) => (isPlainObject(value) ? writer.object(value, Object.entries(value), item) : undefined),
    mayKeep: (raw) => isPlainObject(raw) && mayKeepItems(item, Object.values(raw)[0]),
    describe: (json) => describeKeyed(json, item),
  });
}
