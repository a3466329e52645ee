// Factories for single values. What a factory throws becomes an issue, and boundkit adds the path.

import { isIPv6 } from 'node:net';
import { quote } from '../text.js';

const HEX_BYTES = /^(?:(?:0x)?(?:[\da-f]{2})+|[\da-f]{2}(?:[:-][\da-f]{2})+|[\da-f]{4}(?:\.[\da-f]{4})+)$/i;

function mismatch(wanted: string, raw: unknown): Error {
  return new Error(`expected ${wanted}, got ${quote(raw)}`);
}

/** A factory for the integers that fit in a protocol field of this many bits. */
export function unsigned(bits: number): (raw: unknown) => number {
  const most = 2 ** bits - 1;
  return (raw) => {
    const readable = typeof raw !== 'object' && /^(\+?\d+(\.0)?|0x[\da-f]+)$/i.test(String(raw));
    if (readable && Number(raw) <= most) return Number(raw);
    throw mismatch(`a whole number from 0 to ${most}`, raw);
  };
}

/** Takes `00:00:5E:00`, `00-00-5e-00`, `0000.5e00`, `00005e00` and `0x00005e00`, and gives `00:00:5e:00`. */
export function hexBytes(raw: unknown, fewest: number, most: number): string {
  // As a number, 001234 has already lost a byte.
  if (typeof raw === 'number') throw mismatch('hex digits in quotes', raw);
  const bytes = typeof raw === 'string' && HEX_BYTES.test(raw) && raw.match(/[\da-f]{2}/gi);
  if (bytes && bytes.length >= fewest && bytes.length <= most) return bytes.join(':').toLowerCase();
  throw mismatch(`${fewest === most ? most : `${fewest} to ${most}`} bytes of two hex digits each`, raw);
}

export function ipv6Address(raw: unknown): string {
  if (typeof raw !== 'string' || !isIPv6(raw) || raw.includes('%')) throw mismatch('an IPv6 address', raw);
  // URL writes every spelling of an address the same way.
  return new URL(`http://[${raw}]`).hostname.slice(1, -1);
}
