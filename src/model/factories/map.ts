import { describeKeyed, readKeyed } from './keyed.js';
import { factoryFor } from './kind.js';
import { kindOf } from './kind-of.js';
import type { Factory, Input, Output, Reads } from './types.js';

/**
 * A factory for a `Map` whose values `factory` builds: from an object, a `Map` or a list of pairs, with string keys.
 *
 * @example
 * class Hosts extends attributes({ ports: mapOf(Number) }) {}
 */
export function mapOf<F extends Factory>(factory: F): Reads<Record<string, Input<F>>, Map<string, Output<F>>>;
export function mapOf(factory: unknown): unknown {
  const item = kindOf('mapOf', factory);
  return factoryFor({
    expected: 'an object',
    inner: [item],
    takes: (shape) => shape === 'record',
    read(raw) {
      const map = new Map<string, unknown>();
      return readKeyed(raw, item, map, (key, value) => void map.set(key, value));
    },
    write: (value, writer) =>
      value instanceof Map && !('toJSON' in value) ? writer.object(value, value, item) : undefined,
    mayKeep: () => false,
    describe: (json) => describeKeyed(json, item),
  });
}
