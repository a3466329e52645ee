import { tagOf } from '../../support/values.js';
import { isData, notData } from '../core/data.js';
import type { Refused } from '../core/placeholders.js';
import { holdsSecret, type Kind } from './kind.js';

function isPair(item: unknown): boolean {
  return Array.isArray(item) && item.length === 2;
}

/** The entries of an object, of a `Map`, or of a list of pairs, which is how MobX writes a map. */
export function entriesOf(raw: unknown, item?: Kind): [unknown, unknown][] | Map<unknown, unknown> | Refused {
  if (tagOf(raw) === 'Map' || (Array.isArray(raw) && raw.every(isPair))) return raw as Map<unknown, unknown>;
  return isData(raw) ? Object.entries(raw) : notData(raw, !!item && holdsSecret(item, raw));
}
