// `String`, `Number`, `BigInt`, `Boolean` and `Date` as factories. Called as they are, they accept anything:
// Number('') is 0 and Boolean('no') is true.

import { tagOf } from '../../../support/values.js';
import { mismatch } from '../build/issues.js';
import type { Converter } from '../build/model-class.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const ISO_DATE =
  /^((?:[+-]\d\d)?\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

function toText(raw: unknown): string {
  if (typeof raw === 'string') return raw;
  throw mismatch('a string', raw, typeof raw === 'object' || raw === undefined ? '' : 'put it in quotes');
}

function toNumber(raw: unknown): number {
  if (typeof raw === 'number' && !Number.isNaN(raw)) return raw;
  const text = typeof raw === 'string' ? raw.trim() : '';
  const value = Number(text);
  if (!DECIMAL.test(text)) throw mismatch('a number', raw);
  if (/^[+-]?\d+(\.0*)?$/.test(text) ? Number.isSafeInteger(value) : Number.isFinite(value)) return value;
  throw mismatch('a number', raw, 'too large to keep exactly: use BigInt');
}

function toBigInt(raw: unknown): bigint {
  const exact = typeof raw === 'string' ? /^[+-]?\d+$/.test(raw) : typeof raw === 'bigint' || Number.isSafeInteger(raw);
  if (exact) return BigInt(raw as string);
  throw mismatch('an integer', raw, Number.isInteger(raw) ? 'digits are lost past 2^53: put it in quotes' : '');
}

function toBoolean(raw: unknown): boolean {
  if (typeof raw === 'boolean') return raw;
  const text = typeof raw === 'string' || typeof raw === 'number' ? String(raw) : '';
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw mismatch('a boolean', raw, 'true, false, yes, no, on, off, 1 or 0');
}

function toDate(raw: unknown): Date {
  if (tagOf(raw) === 'Date' && !Number.isNaN(Number(raw))) return new Date(Number(raw));
  const parts = typeof raw === 'string' && ISO_DATE.exec(raw);
  if (!parts)
    throw mismatch(
      'an ISO 8601 date',
      raw,
      typeof raw === 'number' ? 'seconds or milliseconds?' : 'such as 2015-09-04T07:53:04Z',
    );
  const [, day = '', time = '00:00', seconds = ':00', fraction = '', hours = '+00', minutes = '00'] = parts;
  const date = new Date(`${day}T${time}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`);
  // Engines roll February 30 over into March.
  if (!Number.isNaN(+date) && new Date(day).getUTCDate() === Number(day.slice(-2))) return date;
  throw mismatch('an ISO 8601 date', raw, 'no such day or time');
}

const FACTORIES: unknown[] = [String, Number, Boolean, BigInt, Date];

/** The strict conversion that `factory` stands for, if it is one of the five. */
export function conversionFor(factory: unknown): Converter | undefined {
  return [toText, toNumber, toBoolean, toBigInt, toDate][FACTORIES.indexOf(factory)];
}

/** The `typeof` of the raw values that the conversion for `factory` returns unchanged. */
export function typeTakenAsIs(factory: unknown): string | undefined {
  return ['string', 'number', 'boolean'][FACTORIES.indexOf(factory)];
}
