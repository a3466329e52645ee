// A save must not run a function or a constructor again. But its code shows the usual ways to make one key from
// another, such as `name: raw.title ?? raw.name`.

import { asWord, codeOf } from '../../support/source.js';
import { type Kind, kindsIn } from '../factories/kind.js';

/** A piece of code between two signs such as commas. Its words are its names and literals. */
export interface Expression {
  /** The key or the variable that it sets. */
  readonly sets: string | undefined;
  /** All its other words, in their order. */
  readonly words: readonly string[];
  /** Those that it does more with than test. */
  readonly reads: readonly string[];
  /** Those that directly follow `??`, `||`, `?` or `:`. */
  readonly choices: readonly string[];
  /** In `raw.port ?? 80`, the variable and its key. */
  readonly defaulted: readonly string[];
  /** Whether it ends inside a call, and so gives only an argument. */
  readonly isPartial: boolean;
  /** Whether it may be one name of a destructuring pattern. */
  readonly isPattern: boolean;
  readonly hasOperator: boolean;
  /** Whether it gives one of the values that it reads as it is. */
  readonly onlyChooses: boolean;
}

/** A quoted word is a key in brackets and before `in`. It also counts as a word where it is a default. */
const BEFORE_KEY = /\[\s*$/;
const AFTER_KEY = /\s*in\b/y;
const BEFORE_WORD = /(\[|\?\?|\|\||:)\s*$/;
/** What ends an expression: a sign, the condition of an `if`, or a line break in place of a semicolon. */
const END = /[,;{}]|=>|\bif\s*\((?:[^()]|\([^()]*\))*\)|(?<=[\w$)\]"] *\r?)\n(?=\s*[\w$])/;
const SETS = /^\s*([\w$]+)\s*:|(?<![\w$])([\w$]+)\s*=(?!=)/;
/** The last name of a chain, less any method that is called on it: `title` in `raw.title.trim()`. */
const WORD = /(?<![\w$]|this\.)[\w$]+(?=\.[\w$]+\(|(?![\w$.([]))/g;
const TESTED = /(?<![\w$])[\w$]+(?=\s*(?:\?(?!\?)|[!=]=|[<>]|&&))/g;
const CHOICE = /(?:\?\?|\|\||[?:])[\s\w$.([]*/g;
const DEFAULTED = /(?<![\w$])([\w$]+)\.([\w$]+)\s*(?:\?\?|\|\|)/;
const PATTERN = /^\s*[\w$]+\s*(?:=(?!=)|$)/;
const PATTERN_WITH_DEFAULT = /^\s*[\w$]+\s*=(?!=)/;
const OPERATOR = /[\w$)\]]\s*[-+*/]/;
const CONVERSION = /[\w$"]\(|[-+*/]|[?:]\s*[![]/;
const CALL = /[\w$]\(/;
/** The head of a method, with its parameters. */
const METHOD = /(?<![\w$.])(?!(?:if|while|switch)\b)[\w$]+\s*\(([\w$,\s]*)\)\s*\{/g;
const SPREAD = /^\s*\.\.\./;
const BRANCH_OR_SPREAD = /\.\.\.|\b(?:if|for|switch|delete|Object)\b|[^?]\?[^?]/;
/** A test of whether a name has a value: `if (!raw.name)`, `raw.name ?`, `raw.name == null` or `'name' in`. */
const PRESENCE =
  /(?<=\bif\s*\(!?[\w$.]*)\b[\w$]+(?=\))|\b[\w$]+(?=\s*(?:\?(?!\?)|[!=]==?\s*(?:null|undefined|void)|\sin\b))/g;
const PARAMETER = /^\s*([\w$]+)\s*=>|(?:^[^({]*|\bconstructor\s*)\(\s*([\w$]+)/;

interface Code {
  /** The words that may be keys of the data. */
  readonly keys: ReadonlySet<string>;
  readonly testedForPresence: ReadonlySet<string>;
  readonly hasBranch: boolean;
  readonly expressions: readonly Expression[];
}

const known = /* @__PURE__ */ new WeakMap<object, Code>();

function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

function parse(whole: string, isBeforeSpread: boolean): Expression {
  const [, key, variable] = SETS.exec(whole) ?? [];
  const sets = key ?? variable;
  // `{ name = title }` and `{ name: title, ...rest }` read `name` first, without saying so.
  const isFallback = PATTERN_WITH_DEFAULT.test(whole) || (key && isBeforeSpread);
  const text = (isFallback ? `${sets} ?? ` : '') + whole.replace(SETS, ' ');
  return {
    sets,
    words: wordsIn(text),
    reads: wordsIn(text.replace(TESTED, '""')),
    choices: (text.match(CHOICE) ?? []).flatMap(wordsIn),
    defaulted: DEFAULTED.exec(whole)?.slice(1) ?? [],
    isPartial: CALL.test(text) && text.split('(').length > text.split(')').length,
    isPattern: PATTERN.test(whole),
    hasOperator: OPERATOR.test(text),
    onlyChooses: !CONVERSION.test(text),
  };
}

function read(fn: object): Code {
  const textOf = (beforeWord: RegExp): string => codeOf(fn, beforeWord, AFTER_KEY).replaceAll('?.', '.');
  const text = textOf(BEFORE_WORD);
  const ofMethods = [...text.matchAll(METHOD)].flatMap(([, list = '']) => wordsIn(list));
  const parameters = new Set([...(PARAMETER.exec(text)?.slice(1) ?? []), ...ofMethods]);
  const isKey = (word: string): boolean => !parameters.has(word) || text.includes(`.${word}`);
  const pieces = text.split(END);
  const lastSpread = pieces.map((each) => SPREAD.test(each)).lastIndexOf(true);
  const code = {
    keys: new Set(wordsIn(textOf(BEFORE_KEY)).filter(isKey)),
    testedForPresence: new Set(text.match(PRESENCE)),
    hasBranch: BRANCH_OR_SPREAD.test(text),
    expressions: pieces.map((each, at) => parse(each, at <= lastSpread)),
  };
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
  return !!kind && codeIn(kind).some(({ keys }) => keys.has(asWord(key)));
}

/** Whether `kind` asks if the data has `key`. */
export function testsFor(kind: Kind, key: string): boolean {
  return codeIn(kind).some(({ testedForPresence }) => testedForPresence.has(asWord(key)));
}

/** Whether `kind` may hand on keys that it does not name, as a migration does with data that is up to date. */
export function mayPassKeys(kind: Kind): boolean {
  return codeIn(kind).some(({ hasBranch }) => hasBranch);
}

/** The expressions that set or read `key`, in the functions and classes of `kind`. */
export function expressionsWith(key: string, kind: Kind): Expression[] {
  const word = asWord(key);
  return expressionsIn(kind).filter(({ sets, words }) => sets === word || words.includes(word));
}

/** Whether `kind` reads `key` with a default, from a parameter: a variable may hold what a helper has renamed. */
export function hasDefault(key: string, kind: Kind): boolean {
  const all = expressionsIn(kind);
  return all.some(({ defaulted: [from, name] }) => name === key && !all.some(({ sets }) => sets === from));
}

/** Whether `kind` reads `key` first and has something to fall back on, in an expression or in a pattern. */
export function hasFallback(key: string, kind: Kind): boolean {
  return expressionsIn(kind).some(({ words, choices }) => words[0] === asWord(key) && choices.length > 0);
}

/** The words in a calculation that is the only use of `key`: `hours` in `(raw.minutes ?? 0) + raw.hours * 60`. */
export function termsOf(key: string, kind: Kind): readonly string[] {
  const uses = expressionsIn(kind).filter(({ words }) => words.includes(asWord(key)));
  const [only, ...others] = uses[0]?.isPattern ? uses.slice(1) : uses;
  return only?.hasOperator && others.length === 0 ? only.words : [];
}
