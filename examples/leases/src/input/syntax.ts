import type { YAMLError } from 'yaml';
import { shorten } from '../text.js';
import type { Problem } from './bad-file.js';

export const TOO_DEEP = 'is nested too deeply';

/** Slips of copying and pasting, for which the parser's own message is no help. */
const SLIPS: [sign: RegExp, cause: string][] = [
  [/^\s*```/, 'remove the Markdown code fence'],
  [/(^|\s)(\/\/|\/\*)/, 'neither JSON nor YAML has // or /* comments'],
  [/(^ *-?|:)\u00a0/, 'replace the no-break space (U+00A0) with a plain space'],
];

/** Why `text` is not JSON, if it is not. */
export function jsonFault(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

export function explain(error: YAMLError, text: string, lineAt: (offset: number) => number): Problem {
  if (error.code === 'RESOURCE_EXHAUSTION') return { message: TOO_DEEP };
  // Someone who forgot a comma in JSON should not be told about YAML's flow collections.
  const asJson = /^\s*\{\s*"/.test(text) ? jsonFault(text)?.match(/^(.*) at position (\d+)/) : undefined;
  const line = lineAt(Number(asJson?.[2] ?? error.pos[0]));
  const source = text.split('\n')[line - 1] ?? '';
  const cause = SLIPS.find(([sign]) => sign.test(source))?.[1] ?? asJson?.[1] ?? error.message;
  return { line, message: `cannot be parsed: ${shorten(cause, 120)}` };
}
