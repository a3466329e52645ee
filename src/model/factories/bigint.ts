import { mismatch } from '../core/issues.js';
import type { Refused } from '../core/placeholders.js';
import type { Kind } from './kind.js';

// Parsing takes more than linear time, so the digits have a limit.
const INTEGER = /^[+-]?\d{1,10000}$/;

function read(raw: unknown): bigint | Refused {
  if (typeof raw === 'bigint') return raw;
  if (typeof raw === 'string') {
    if (INTEGER.test(raw)) return BigInt(raw);
    return mismatch('an integer', raw, raw.length > 10_000 ? 'it may have at most 10,000 digits' : '');
  }
  if (typeof raw === 'number' && Number.isSafeInteger(raw)) return BigInt(raw);
  return mismatch('an integer', raw, Number.isInteger(raw) ? 'digits are lost past 2^53: put it in quotes' : '');
}

export const bigint: Kind<bigint> = {
  expected: 'an integer',
  passes: 'bigint',
  read,
  describe(json) {
    const text = { type: 'string', pattern: INTEGER.source };
    const safe = { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
    return json.input ? json.anyOf([text, safe]) : text;
  },
};
