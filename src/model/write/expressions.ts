// A save must not run a function or a constructor again. But its code shows the usual ways to make one key from
// another, such as `name: raw.title ?? raw.name`.

import { asWord, codeOf } from '../../support/source.js';
import { type Kind, kindsIn } from '../factories/kind.js';

/** The key or the variable that an expression sets, and the names and literals that it reads, in their order. */
export interface Expression {
  readonly sets: string | undefined;
  readonly reads: readonly string[];
  /** In `raw.port ?? 80`, the variable and its key. */
  readonly defaulted: readonly string[];
  /** If it calculates, all that it reads or tests. */
  readonly terms: readonly string[];
  /** Whether all that it reads counts, as in `(raw.minutes ?? 0) + raw.hours * 60`, and nothing is a mere fallback. */
  readonly isArithmetic: boolean;
}

/** A quoted word counts where it is a key in brackets, or a default. */
const BEFORE_WORD = /(\[|\?\?|\|\||:)\s*$/;
/** What ends an expression: a sign, the condition of an `if`, or a line break in place of a semicolon. */
const END = /[,;{}]|=>|\bif\s*\([^()]*\)|(?<=[\w$)\]"] *\r?)\n(?=\s*[\w$])/;
const SETS = /^\s*([\w$]+)\s*:|([\w$]+)\s*=(?!=)/;
/** The last name of a chain, less any method that is called on it: `title` in `raw.title.trim()`. */
const READS = /(?<![\w$]|this\.)[\w$]+(?=\??\.[\w$]+\(|(?![\w$.([]|\?\.))/g;
/** A name that is only tested gives no value. */
const TESTED = /(?<![\w$])[\w$]+(?=\s*(?:\?(?![?.])|[!=]=|[<>]|&&))/g;
const DEFAULTED = /([\w$]+)\??\.([\w$]+)\s*(?:\?\?|\|\|)/;
const PATTERN_WITH_DEFAULT = /^\s*[\w$]+\s*=(?!=)/;
const OPERATOR = /[\w$)\]]\s*[-+*/]/;
const CHOICE = /\?(?!\.)|\|\|/;
const DEFAULT_NUMBER = /(?:\?\?|\|\|)\s*\d+\s*\)/g;
const SPREAD = /^\s*\.\.\./;
const BRANCH_OR_SPREAD = /\.\.\.|\b(?:if|for|switch|delete|Object)\b|[^?]\?[^?.]/;

interface Code {
  readonly text: string;
  readonly words: ReadonlySet<string>;
  readonly expressions: readonly Expression[];
}

const known = /* @__PURE__ */ new WeakMap<object, Code>();

function parse(text: string, at: number, all: readonly string[]): Expression {
  const [, key, variable] = SETS.exec(text) ?? [];
  const sets = key ?? variable;
  const reads = text.replace(SETS, '').replace(TESTED, '""').match(READS) ?? [];
  // `{ name = title }` and `{ name: title, ...rest }` read `name` first, without saying so.
  const isFallback = PATTERN_WITH_DEFAULT.test(text) || SPREAD.test(all[at + 1] ?? '');
  const defaulted = DEFAULTED.exec(text)?.slice(1) ?? [];
  const terms = (OPERATOR.test(text) && text.match(READS)) || [];
  const isArithmetic = terms.length > 0 && !isFallback && !CHOICE.test(text.replace(DEFAULT_NUMBER, ''));
  return { sets, reads: sets && isFallback ? [sets, ...reads] : reads, defaulted, terms, isArithmetic };
}

function read(fn: object): Code {
  const text = codeOf(fn, BEFORE_WORD);
  const code = { text, words: new Set(text.match(READS)), expressions: text.split(END).map(parse) };
  known.set(fn, code);
  return code;
}

function codeIn(kind: Kind): Code[] {
  return kindsIn(kind).flatMap(({ code }) => (code ? (known.get(code) ?? read(code)) : []));
}

function expressionsIn(kind: Kind): Expression[] {
  return codeIn(kind).flatMap(({ expressions }) => expressions);
}

/** Whether a function or a class of `kind` has `key` in its code, which makes that no unknown key. */
export function names(kind: Kind | undefined, key: string): boolean {
  return !!kind && codeIn(kind).some(({ words }) => words.has(asWord(key)));
}

/** Whether `kind` may hand on keys that it does not name, as a migration does with data that is up to date. */
export function mayPassKeys(kind: Kind): boolean {
  return codeIn(kind).some(({ text }) => BRANCH_OR_SPREAD.test(text));
}

/** The expressions that set or read `key`, in the functions and classes of `kind`. */
export function expressionsWith(key: string, kind: Kind): Expression[] {
  const word = asWord(key);
  return expressionsIn(kind).filter(({ sets, reads }) => sets === word || reads.includes(word));
}

/** Whether `kind` reads `key` with a default, from a parameter: a variable may hold what a helper has renamed. */
export function hasDefault(key: string, kind: Kind): boolean {
  const all = expressionsIn(kind);
  return all.some(({ defaulted: [from, name] }) => name === key && !all.some(({ sets }) => sets === from));
}
