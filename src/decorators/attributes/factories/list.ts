import { tagOf } from '../../../support/values.js';
import { expectData, mismatch } from '../build/issues.js';
import { keyOfEntry, mapItems } from '../build/items.js';
import { converterFor } from './kind-of.js';
import type { Factory, Output } from './types.js';

/**
 * A factory for an array whose items `factory` builds.
 *
 * @example
 * class Pool extends attributes({ leases: listOf(Lease) }) {}
 */
export function listOf<F extends Factory>(factory: F): (raw: unknown) => Output<F>[] {
  const convert = converterFor('listOf', factory);
  return (raw) => {
    if (!Array.isArray(raw)) throw mismatch('a list', raw);
    return mapItems(raw, convert) as Output<F>[];
  };
}

function entriesOf(raw: unknown): Iterable<[string, unknown]> {
  if (tagOf(raw) !== 'Map') {
    expectData(raw);
    return Object.entries(raw);
  }
  for (const key of (raw as Map<unknown, unknown>).keys()) {
    if (typeof key !== 'string') throw mismatch('a string for every key', key);
  }
  return raw as Map<string, unknown>;
}

/**
 * A factory for a `Map` whose values `factory` builds, from an object or from a `Map` with string keys.
 *
 * @example
 * class Hosts extends attributes({ ports: mapOf(Number) }) {}
 */
export function mapOf<F extends Factory>(factory: F): (raw: unknown) => Map<string, Output<F>> {
  const convert = converterFor('mapOf', factory);
  return (raw) => new Map(mapItems(entriesOf(raw), ([key, item]) => [key, convert(item) as Output<F>], keyOfEntry));
}
