import { mismatch } from '../core/issues.js';
import type { Refused } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Kind } from './kind.js';

const DECIMAL = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The digits of a decimal number, from the first that is not zero to the last. */
function significant(decimal: string): string {
  return /[1-9](\d*[1-9])?/.exec(decimal.replace('.', ''))?.[0] ?? '';
}

/** Whether `value` has all the digits that were written for it. Within the safe range, a fraction may be rounded. */
function isFaithful(value: number, written: string, hasExponent: boolean): boolean {
  if (value !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return true;
  const digits = significant(written);
  if (value === 0) return digits === '';
  // An integer that is written in full means every digit, its zeros too.
  if (!hasExponent || digits.length > 100) return false;
  return significant(value.toExponential(digits.length - 1)) === digits;
}

function read(raw: unknown): number | Refused {
  if (typeof raw === 'number' && !Number.isNaN(raw)) return raw;
  if (typeof raw !== 'string' || thisCopy.progress.options.source === 'json') return mismatch('a number', raw);
  const text = raw.trim();
  const [, written, exponent] = DECIMAL.exec(text) ?? [];
  const cure = text || thisCopy.progress.options.source ? '' : "for blank text to count as absent, pass source: 'text'";
  if (!written) return mismatch('a number', raw, cure);
  const value = Number(text);
  if (isFaithful(value, written, !!exponent)) return value;
  return mismatch('a number', raw, value === 0 ? 'too small to keep' : 'too large to keep exactly: use BigInt');
}

export const number: Kind<number> = {
  expected: 'a number',
  passes: 'number',
  read,
  describe: () => ({ type: 'number' }),
};
