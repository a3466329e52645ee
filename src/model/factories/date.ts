import { tagOf } from '../../support/values.js';
import { mismatch } from '../core/issues.js';
import type { Refused } from '../core/placeholders.js';
import type { Kind } from './kind.js';

const EXPECTED = 'an ISO 8601 date';

// ISO 8601's extended form, with the liberties that YAML, SQL and Go take, and then its basic form.
const EXTENDED =
  /^((?:[+-]\d\d)?\d{4})-(\d\d|\d(?=-\d+[T ]))-(\d\d|\d(?=[T ]))(?:(?:T| +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *(.*))?$/i;
const BASIC = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)? *(.*)$/i;
// An offset decides, so the name of a zone may follow it, as Go writes it. A name alone is ambiguous, unless it is UTC.
const ZONE = /^(?:Z|UTC|GMT|([+-])(\d\d|\d(?!\d))(?::?(\d\d))?(?: ([a-z]{3,5}|[+-]\d{2,4}))?)?$/i;

function twoDigits(digits = ''): string {
  return digits.padStart(2, '0');
}

function parse(text: string): Date | Refused {
  const parts = text.length < 100 && (EXTENDED.exec(text) ?? BASIC.exec(text));
  const zone = parts && ZONE.exec(parts[8] ?? '');
  if (!parts || !zone) return mismatch(EXPECTED, text, 'such as 2015-09-04T07:53:04Z');
  const [, year, month, day, hour, minute, second, fraction = ''] = parts;
  const [, sign = '+', hours, minutes, zoneName = ''] = zone;
  const calendar = `${year}-${twoDigits(month)}-${twoDigits(day)}`;
  const time = `${[hour, minute, second].map(twoDigits).join(':')}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const offset = `${twoDigits(hours)}:${twoDigits(minutes)}`;
  const date = new Date(`${calendar}T${time}${sign}${offset}`);
  const named = zoneName.replace(/^(UTC|GMT)$/i, `${sign}00`);
  const contradicts = /^[+-]/.test(named) && named.padEnd(5, '0') !== sign + offset.replace(':', '');
  // `Date` rolls February 30 over into March.
  if (!Number.isNaN(+date) && new Date(calendar).getUTCDate() === Number(day) && !contradicts) return date;
  return mismatch(EXPECTED, text, 'no such day or time');
}

function read(raw: unknown): Date | Refused {
  if (typeof raw === 'string') return parse(raw);
  if (tagOf(raw) === 'Date' && !Number.isNaN(Number(raw))) return new Date(Number(raw));
  return mismatch(EXPECTED, raw, typeof raw === 'number' ? 'seconds or milliseconds?' : '');
}

export const date: Kind<Date> = {
  expected: EXPECTED,
  read,
  mayKeep: () => false,
  describe: () => ({ type: 'string', format: 'date-time' }),
};
