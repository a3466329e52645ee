import { expectThat } from '../../support/misuse.js';
import { type CheckedOptions, optionsIn } from '../../support/options.js';
import { mismatch } from '../core/issues.js';
import { mapItems } from '../core/items.js';
import type { Refused } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import { asList, isFromText, itemsByIndex } from '../core/text-source.js';
import { factoryFor, holdsSecret, madeFrom, mayKeepItems, takes } from './kind.js';
import { kindOf } from './kind-of.js';
import type { Factory, Input, Output, Reads } from './types.js';

function split(text: string, separator: string): string[] {
  const trimmed = text.trim();
  if (trimmed === '') return [];
  // Where spaces separate, a run of them is one separator.
  const parts = trimmed.split(separator).map((part) => part.trim());
  return separator.trim() === '' ? parts.filter(Boolean) : parts;
}

function cureFor(raw: unknown): string {
  if (typeof raw !== 'string' || thisCopy.progress.options.source) return '';
  return "for a list of one, call from with source: 'text'; to split it, give listOf a separator";
}

/**
 * A factory for an array whose items `factory` builds. With a `separator` it also takes text, which it splits and
 * trims.
 *
 * @example
 * class Pool extends attributes({ leases: listOf(Lease), tags: listOf(String, { separator: ',' }) }) {}
 */
export function listOf<F extends Factory, O = unknown>(
  factory: F,
  options?: O & CheckedOptions<O, { readonly separator?: string | undefined }>,
): Reads<Input<F>[] | (O extends { readonly separator: string } ? string : never), Output<F>[]>;
export function listOf(factory: unknown, options?: unknown): unknown {
  const item = kindOf('listOf', factory);
  const { separator } = optionsIn<{ separator?: string }>(options);
  const isUsable = separator === undefined || (typeof separator === 'string' && separator !== '');
  expectThat(isUsable, 'listOf', 'separator', 'a string that is not empty', separator);

  /** Text as its parts. They are text too, even where the whole came from JSON. */
  function readParts(text: string, by: string): unknown[] | Refused {
    const read = (): unknown[] | Refused => mapItems(split(text, by), item.read);
    return thisCopy.progress.options.source === 'json' ? withOptions({ source: undefined }, read) : read();
  }

  // A list that may contain itself would wrap a lone value for ever.
  let wrapping: unknown;
  function readLone(raw: unknown): unknown[] | Refused {
    if (!isFromText() || raw == null || raw === wrapping)
      return mismatch('a list', raw, cureFor(raw), holdsSecret(item, raw));
    const outer = wrapping;
    wrapping = raw;
    try {
      return mapItems([raw], item.read);
    } finally {
      wrapping = outer;
    }
  }

  function read(raw: unknown): unknown[] | Refused {
    if (Array.isArray(raw) && !isFromText()) return mapItems(raw, item.read);
    if (separator && typeof raw === 'string') return readParts(raw, separator);
    const list = (Array.isArray(raw) || (itemsByIndex(raw) && !takes(item, 'record'))) && asList(raw);
    if (!list) return readLone(raw);
    // Each value of a repeated key may be a list itself.
    const parts = (each: unknown): unknown[] =>
      separator && typeof each === 'string' ? split(each, separator) : [each];
    return mapItems(list.flatMap(parts), item.read);
  }

  return factoryFor({
    expected: 'a list',
    inner: [item],
    takes: (shape) => shape === 'list',
    read: (raw) => madeFrom(raw, read(raw)),
    write: (value, writer) => (Array.isArray(value) ? writer.list(value, item) : undefined),
    mayKeep: (raw) => Array.isArray(raw) && mayKeepItems(item, raw[0]),
    describe(json) {
      const list = { type: 'array', items: json.of(item) };
      // No schema can say what the parts of a text must be, unless any text will do.
      return separator && json.input && item.passes === 'string' ? json.anyOf([list, { type: 'string' }]) : list;
    },
  });
}
