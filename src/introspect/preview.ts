import { clip, quote } from '../support/text.js';
import { isFunction, isObject } from '../support/values.js';
import { peek } from './lookup.js';
import { SECRETS } from './marks.js';

const MOST_ITEMS = 5;

/** The name of a class, or of the class of an instance. */
export function classNameOf(value: object): string {
  const cls = isFunction(value) ? value : peek(value, 'constructor');
  return clip(String((isFunction(cls) && peek(cls, 'name')) || 'Object'), 40);
}

/** The first few of `items`, shown by `show`. */
export function previewList<T>(items: readonly T[], show: (item: T) => string): string {
  return Array.from(items.slice(0, MOST_ITEMS), show).join(', ') + (items.length > MOST_ITEMS ? ', …' : '');
}

/**
 * Any value in one short line, but for the parts that are secret. It looks two levels deep, so cycles and huge values
 * cost nothing special.
 */
export function preview(value: unknown, isSecret: (value: unknown) => boolean, depth = 2): string {
  try {
    if (isSecret(value)) return '[secret]';
    if (!isObject(value)) return quote(value);
    const name = classNameOf(value);
    const inner = (item: unknown): string => preview(item, isSecret, depth - 1);
    const entry = (key: string): string => `${clip(key, 40)}: ${inner(peek(value, key))}`;
    if (value instanceof Error) return `${name}: ${isSecret(value.message) ? '[secret]' : clip(value.message, 80)}`;
    if (value instanceof Date) return String(value.toJSON());
    if (Array.isArray(value)) return `[${depth ? previewList(value, inner) : '…'}]`;
    // Only the keys of a plain object are listed. A buffer has millions, and a model of a nameless class has secrets.
    const isListed = name === 'Object' && depth > 0 && !peek(value, SECRETS);
    return isListed ? `{${previewList(Object.keys(value), entry)}}` : `<${name}>`;
  } catch {
    // A revoked or hostile proxy must not fail the call that is being logged.
    return '?';
  }
}
