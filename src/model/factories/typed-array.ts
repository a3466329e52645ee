import type { AnyClass } from '../../support/types.js';
import { mismatch } from '../core/issues.js';
import { mapItems } from '../core/items.js';
import { REFUSED } from '../core/placeholders.js';
import { bigint } from './bigint.js';
import { listKind } from './built-in.js';
import type { Describer, Kind } from './kind.js';
import { number } from './number.js';
import type { JsonSchema } from './types.js';

const LARGEST_FLOAT = 3.4028234663852886e38;

/** A typed array as a factory. Left to itself it makes 44 of 300, and 0 of `'x'`. `cls` is `builtIn` or extends it. */
export function typedArrayKind(cls: AnyClass, builtIn: AnyClass & { BYTES_PER_ELEMENT: number }): Kind {
  const { name } = builtIn;
  const isFloat = name.startsWith('Float');
  const item = name.startsWith('Big') ? bigint : number;
  const cell: unknown[] = Reflect.construct(builtIn, [1]);

  function readItem(raw: unknown): unknown {
    const value = isFloat && Number.isNaN(raw) ? raw : item.read(raw);
    if (value === REFUSED) return value;
    cell[0] = value;
    const fits = isFloat ? Number.isFinite(cell[0]) === Number.isFinite(value) : cell[0] === value;
    return fits ? value : mismatch(`a number that ${name} can hold`, raw);
  }

  function readList(list: unknown[]): unknown {
    const items = mapItems(list, readItem);
    return items === REFUSED ? items : Reflect.construct(cls, [items]);
  }

  function describeItem(json: Describer): JsonSchema {
    if (name === 'Float32Array') return { type: 'number', minimum: -LARGEST_FLOAT, maximum: LARGEST_FLOAT };
    if (isFloat || item === bigint) return json.of(item);
    const count = 256 ** builtIn.BYTES_PER_ELEMENT;
    const minimum = name.startsWith('Int') ? -count / 2 : 0;
    return { type: 'integer', minimum, maximum: minimum + count - 1 };
  }

  return { ...listKind(readList), describe: (json) => ({ type: 'array', items: describeItem(json) }) };
}
