// The one issue of a value that every choice of `oneOf` has refused.

import { clip } from '../../support/text.js';
import { isData, readKey } from '../core/data.js';
import { formatIssue, type Issue } from '../core/error.js';
import { mismatch, reasonOf, refuse, valueOr } from '../core/issues.js';
import { builtMapOf } from '../core/model-class.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { holdsSecret, type Kind, resolved } from './kind.js';

const MOST_LISTED = 20;

/** A choice, and the first issue that it had. */
export interface Refusal {
  readonly choice: Kind;
  readonly issue: Issue;
}

/** A refusal, with the signs that its choice is the one that was meant. */
interface Candidate extends Refusal {
  readonly name: string;
  /** How many more of a model's literal attributes accept their value than refuse it. */
  readonly matches: number;
  /** How many of a model's attributes come before the one with the issue. */
  readonly passed: number;
}

function candidateOf({ choice, issue }: Refusal, raw: unknown): Candidate {
  const { model, expected = 'what its factory takes' } = resolved(choice);
  const rules = builtMapOf(model)?.rules ?? [];
  let matches = 0;
  for (const { isLiteral, path, read } of rules) {
    const value = isLiteral && isData(raw) ? readKey(raw, path[0]) : undefined;
    if (value != null) matches += valueOr(REFUSED, () => read(value)) === REFUSED ? -1 : 1;
  }
  return { choice, issue, name: expected, matches, passed: rules.findIndex(({ path }) => path[0] === issue.path[0]) };
}

function likelierFirst(a: Candidate, b: Candidate): number {
  return b.matches - a.matches || b.issue.path.length - a.issue.path.length || b.passed - a.passed;
}

/** The problem that the likeliest of `all` had, if that is inside the value. */
function hintFrom(all: readonly Candidate[]): string {
  const [meant, next] = all.filter(({ issue }) => issue.path.length > 0).sort(likelierFirst);
  if (!meant) return '';
  const { issue, name, matches } = meant;
  const others = all.filter((each) => each !== meant);
  // If another choice was meant after all, the value that this issue quotes may be its secret.
  const isSure = matches > Math.max(0, next?.matches ?? 0);
  const mayQuote = isSure || reasonOf(issue) || !others.some(({ choice }) => holdsSecret(choice));
  const problem = formatIssue(mayQuote ? issue : { path: issue.path.slice(0, 1), message: 'is not valid' });
  const label = others.some((each) => each.name === name) ? `choice ${all.indexOf(meant) + 1}` : name;
  return `as ${label}, ${clip(problem, 200)}`;
}

export function refuseAll(refusals: readonly Refusal[], raw: unknown): Refused {
  const all = refusals.map((refusal) => candidateOf(refusal, raw));
  const names = [...new Set(all.map(({ name }) => name))];
  const hint = hintFrom(all);
  // Nameless models all expect "an object", and that is what they got.
  if (hint && names.length === 1 && all.length > 1) return refuse(`fits none of its ${all.length} choices (${hint})`);
  const listed = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), '…'] : names;
  const mayBeSecret = all.some(({ choice }) => holdsSecret(choice, raw));
  return mismatch(`one of ${listed.join(', ')}`, raw, hint, mayBeSecret);
}
