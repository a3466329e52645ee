import { mismatch } from '../core/issues.js';
import type { Refused } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Kind } from './kind.js';

function read(raw: unknown): boolean | Refused {
  if (typeof raw === 'boolean') return raw;
  if (thisCopy.progress.options.source === 'json') return mismatch('a boolean', raw);
  const text = typeof raw === 'string' || typeof raw === 'number' ? String(raw) : '';
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  return mismatch('a boolean', raw, 'true, false, yes, no, on, off, 1 or 0');
}

export const boolean: Kind<boolean> = {
  expected: 'a boolean',
  passes: 'boolean',
  read,
  describe: () => ({ type: 'boolean' }),
};
