// Changes to YAML or JSON text, each in the style of what is round it.

import type { Alias, Scalar, YAMLMap } from 'yaml';
import type { Entry } from '../input/locate.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Text that needs no quotes, even between braces. */
const PLAIN = /^[\w+](?:[\w.+-]|[: ](?=[\w+-]))*$/;

function spell(value: string, like: object): string {
  const style = 'type' in like ? like.type : undefined;
  if (style === 'QUOTE_DOUBLE' || !PLAIN.test(value)) return JSON.stringify(value);
  return style === 'QUOTE_SINGLE' ? `'${value}'` : value;
}

/** A node in block style reaches to the next line, and this is where its content ends. */
function endOf(text: string, { range: [start, end] }: { range: readonly [number, number, number] }): number {
  return start + text.slice(start, end).trimEnd().length;
}

/** Writes `value` in place of a scalar or an alias. An anchor or a tag before it stays. */
export function replaceValue(text: string, node: Scalar.Parsed | Alias.Parsed, value: string, like: Scalar): Edit {
  const [start] = node.range;
  const end = endOf(text, node);
  const blockHeader = /^[|>].*\s+/.exec(text.slice(start, end))?.[0];
  return { start, end, text: blockHeader ? blockHeader + value : spell(value, like) };
}

/** Gives `map` a key of its own, which wins over the one that `merge` brings. */
export function addKey(
  text: string,
  map: YAMLMap.Parsed,
  merge: Entry,
  key: string,
  value: string,
  like: Scalar,
): Edit {
  const entry = `${spell(key, merge.key)}: ${spell(value, like)}`;
  const end = endOf(text, merge.value ?? merge.key);
  if (map.srcToken?.type !== 'block-map') return { start: end, end, text: `, ${entry}` };
  // After the line's comment, if it has one.
  const lineEnd = end + text.slice(end).search(/[\r\n]|$/);
  const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return { start: lineEnd, end: lineEnd, text: lineBreak + ' '.repeat(map.srcToken.indent) + entry };
}

/** An alias can have no keys of its own, but an object that merges it can. */
export function mergeAlias({ source, range: [start, end] }: Alias.Parsed): Edit {
  return { start, end, text: `{ <<: *${source} }` };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
