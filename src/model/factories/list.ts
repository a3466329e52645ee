import { expectThat } from '../../support/misuse.js';
import type { CheckedOptions } from '../../support/options.js';
import { optionsIn } from '../../support/options.js';
import { asList } from '../core/data.js';
import { mismatch } from '../core/issues.js';
import { mapItems } from '../core/items.js';
import { thisCopy, withOptions } from '../core/progress.js';
import { factoryFor, mayKeepItems } from './kind.js';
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
  const { byFrom, options } = thisCopy.progress;
  if (typeof raw !== 'string' || options.source) return '';
  const bySeparator = 'to split it, give listOf a separator';
  if (byFrom) return `for a list of one, pass source: 'text'; ${bySeparator}`;
  return /[,; ]/.test(raw) ? bySeparator : '';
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
  function readParts(text: string, by: string): unknown {
    const read = (): unknown => mapItems(split(text, by), item.read);
    return thisCopy.progress.options.source === 'json' ? withOptions({ source: undefined }, read) : read();
  }

  // A list that may contain itself would wrap a lone value for ever.
  let wrapping: unknown;
  function readLone(raw: unknown): unknown {
    const list = raw !== wrapping && asList(raw);
    if (!list) return mismatch('a list', raw, cureFor(raw));
    const outer = wrapping;
    wrapping = raw;
    try {
      return mapItems(list, item.read);
    } finally {
      wrapping = outer;
    }
  }

  function read(raw: unknown): unknown {
    if (!Array.isArray(raw)) return separator && typeof raw === 'string' ? readParts(raw, separator) : readLone(raw);
    if (!separator || thisCopy.progress.options.source !== 'text') return mapItems(raw, item.read);
    // Each value of a repeated key may be a list itself.
    return mapItems(
      raw.flatMap((each) => (typeof each === 'string' ? split(each, separator) : [each])),
      item.read,
    );
  }

  return factoryFor({
    expected: 'a list',
    read,
    write: (value, writer) => (Array.isArray(value) ? writer.list(value, item) : undefined),
    mayKeep: (raw) => Array.isArray(raw) && mayKeepItems(item, raw[0]),
    describe(json) {
      const list = { type: 'array', items: json.of(item) };
      // No schema can say what the parts of a text must be, unless any text will do.
      return separator && json.input && item.passes === 'string' ? json.anyOf([list, { type: 'string' }]) : list;
    },
  });
}
