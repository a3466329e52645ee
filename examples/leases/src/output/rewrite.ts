// Data has no comments, anchors or layout, so a file that is printed from its data loses them. This edits the text.

import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar } from 'yaml';
import { BadFile } from '../input/bad-file.js';
import type { Located } from '../input/locate.js';
import { parse } from '../input/parse.js';
import { addKey, applyEdits, type Edit, mergeAlias, replaceValue } from './edits.js';

/** A value that is not as wanted, and where it is: the key `step` of `parent`. */
interface Difference {
  readonly parent: Located;
  readonly step: string;
  readonly found: Located;
  readonly wanted: unknown;
}

/** It stops at an alias and at a merged key, since what is behind them belongs to others too. */
function* differences(parent: Located, data: unknown): Generator<Difference> {
  for (const [step, found] of parent.parts ?? []) {
    const wanted = Object(data)[step];
    if (isDeepStrictEqual(found.value, wanted)) continue;
    if (found.parts && !found.alias && !found.merge) yield* differences(found, wanted);
    else yield { parent, step: String(step), found, wanted };
  }
}

function editsFor(text: string, { parent, step, found: { node, alias, merge }, wanted }: Difference): Edit[] {
  if (isMap(node) && alias && !merge) return [mergeAlias(alias)];
  if (!isScalar(node) || typeof wanted !== 'string') return [];
  if (!merge) return [replaceValue(text, alias ?? node, wanted, node)];
  return isMap(parent.node) ? [addKey(text, parent.node, merge, step, wanted, node)] : [];
}

/**
 * `content`, which was parsed as `document`, with the edits that make it read as `data`. Only text values may differ.
 *
 * An edit under an anchor also changes whatever refers to the anchor. So the result is read again, and those values get
 * back their own in the next round, until nothing differs.
 */
export function rewrite(content: string, document: Located, data: unknown): string {
  if (isDeepStrictEqual(document.value, data)) return content;
  const mark = content.startsWith('\ufeff') ? '\ufeff' : '';
  const text = content.slice(mark.length);
  const all = [...differences(document, data)];
  // A value that is written in its place comes first: correcting it may correct those that inherit it.
  const own = all.filter(({ found }) => !found.merge && !found.parts);
  const edits = (own.length > 0 ? own : all).flatMap((difference) => editsFor(text, difference));
  const edited = mark + applyEdits(text, edits);
  if (edited === content) {
    const message = 'cannot change a value behind this alias or merge key; write it out in its place';
    throw new BadFile({ line: all[0]?.found.line, message });
  }
  return rewrite(edited, parse(edited), data);
}
