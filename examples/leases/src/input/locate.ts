// The parser's own `toJS` loses the lines, and takes a template that a hundred leases share for an alias bomb.

import { type Alias, isAlias, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { quote } from '../text.js';
import { BadFile } from './bad-file.js';

/** A plain value, the line that introduces it, and the same for each of its parts. */
export interface Located {
  readonly value: unknown;
  readonly line: number;
  readonly parts?: ReadonlyMap<PropertyKey, Located>;
  /** Where it is written out. A key with nothing after it may have no node. */
  readonly node?: Exclude<ParsedNode, Alias>;
  /** The alias that stands for it here, if one does. */
  readonly alias?: Alias.Parsed;
  /** The `<<` entry that brought it here, if one did. */
  readonly merge?: Entry;
}

export type Entry = YAMLMap.Parsed['items'][number];

/** How many values an alias may stand for. A lease has about twenty. */
const LARGEST_ALIAS = 1000;

/** The line of the value at `path`, or of the nearest parent if it is missing. */
export function lineOf(located: Located, [step, ...rest]: readonly PropertyKey[]): number {
  const part = step === undefined ? undefined : located.parts?.get(step);
  return part ? lineOf(part, rest) : located.line;
}

/** The data under `root`, with its aliases and merge keys resolved. */
export function locate(
  root: ParsedNode,
  lineAt: (offset: number) => number,
  readScalar: (scalar: Scalar.Parsed) => unknown,
): Located {
  const anchors = new Map<string, { located: Located; size: number }>();
  let valuesSoFar = 0;

  function read(node: ParsedNode): Located {
    const line = lineAt(node.range[0]);
    if (isAlias(node)) return readAlias(node, line);
    const before = valuesSoFar++;
    if (node.anchor) anchors.delete(node.anchor);
    let located: Located;
    if (isScalar(node)) located = { value: readScalar(node), line, node };
    else located = { ...(isSeq(node) ? readList(node.items, line) : readMap(node, line)), node };
    if (node.anchor) anchors.set(node.anchor, { located, size: valuesSoFar - before });
    return located;
  }

  function readAlias(node: Alias.Parsed, line: number): Located {
    const anchor = anchors.get(node.source);
    const alias = `the alias ${quote(`*${node.source}`)}`;
    if (!anchor) throw new BadFile({ line, message: `${alias} has no anchor before it, or is inside its own` });
    if (anchor.size > LARGEST_ALIAS) {
      throw new BadFile({ line, message: `${alias} expands to more than ${LARGEST_ALIAS} values` });
    }
    valuesSoFar += anchor.size;
    return { ...anchor.located, line, alias: node };
  }

  function readList(nodes: ParsedNode[], line: number): Located {
    const items = nodes.map(read);
    return { value: items.map(({ value }) => value), line, parts: new Map(items.entries()) };
  }

  function readMap({ items }: YAMLMap.Parsed, line: number): Located {
    const parts = new Map<PropertyKey, Located>();
    let merge: Entry | undefined;
    for (const pair of items) {
      const key = read(pair.key);
      if (key.parts) throw new BadFile({ line: key.line, message: 'a key must be a name, not a list or an object' });
      const name = String(key.value ?? '');
      const first = parts.get(name);
      if (first) throw new BadFile({ line: key.line, message: `the key ${quote(name)} repeats line ${first.line}` });
      parts.set(name, { ...(pair.value ? read(pair.value) : { value: null }), line: key.line });
      if (name === '<<') merge = pair;
    }
    if (merge) applyMergeKey(parts, merge);
    return { value: Object.fromEntries(Array.from(parts, ([name, { value }]) => [name, value])), line, parts };
  }

  return read(root);
}

/** Replaces `<<` by the keys that it brings. The object's own keys win, then those of the earlier source. */
function applyMergeKey(parts: Map<PropertyKey, Located>, entry: Entry): void {
  const merge = parts.get('<<');
  if (!merge) return;
  parts.delete('<<');
  for (const source of Array.isArray(merge.value) ? (merge.parts?.values() ?? []) : [merge]) {
    if (!source.parts || Array.isArray(source.value)) {
      throw new BadFile({ line: merge.line, message: 'the merge key << takes an object, or a list of objects' });
    }
    for (const [name, part] of source.parts) if (!parts.has(name)) parts.set(name, { ...part, merge: entry });
  }
}
