import { mismatch } from '../core/issues.js';
import type { Kind } from './kind.js';

export const string: Kind<string> = {
  expected: 'a string',
  passes: 'string',
  read(raw) {
    if (typeof raw === 'string') return raw;
    return mismatch('a string', raw, typeof raw === 'object' || raw === undefined ? '' : 'put it in quotes');
  },
  describe: () => ({ type: 'string' }),
};
