import { expectThat } from '../../../support/misuse.js';
import type { Checked } from '../../../support/options.js';
import { optionsIn } from '../../../support/options.js';
import { asList } from '../build/data.js';
import { mismatch } from '../build/issues.js';
import { mapItems } from '../build/items.js';
import { copy, withOptions } from '../build/progress.js';
import { factoryFor, mayKeep } from './kind.js';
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
  const { byFrom, options } = copy.progress;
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
  options?: O & Checked<O, { readonly separator?: string | undefined }>,
): Reads<Input<F>[] | (O extends { readonly separator: string } ? string : never), Output<F>[]>;
export function listOf(factory: unknown, options?: unknown): unknown {
  const item = kindOf('listOf', factory);
  const { separator } = optionsIn<{ separator?: string }>(options);
  const isUsable = separator === undefined || (typeof separator === 'string' && separator !== '');
  expectThat(isUsable, 'listOf', 'separator', 'a string that is not empty', separator);

  function readOther(raw: unknown): unknown {
    if (separator && typeof raw === 'string') {
      const readParts = (): unknown => mapItems(split(raw, separator), item.read);
      // The parts are text, even where the whole came from JSON.
      return copy.progress.options.source === 'json' ? withOptions({ source: undefined }, readParts) : readParts();
    }
    const list = asList(raw);
    if (list) return mapItems(list, item.read);
    return mismatch('a list', raw, cureFor(raw));
  }

  return factoryFor({
    expected: 'a list',
    read: (raw) => (Array.isArray(raw) ? mapItems(raw, item.read) : readOther(raw)),
    write: (value, writer) => (Array.isArray(value) ? writer.list(value, item) : undefined),
    mayKeep: (raw) => Array.isArray(raw) && (raw.length === 0 || mayKeep(item, raw[0])),
    describe(json) {
      const list = { type: 'array', items: json.of(item) };
      // No schema can say what the parts of a text must be, unless any text will do.
      return separator && json.input && item.passes === 'string' ? json.anyOf([list, { type: 'string' }]) : list;
    },
  });
}
