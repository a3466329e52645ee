// Takes the source of a function or a class apart, roughly and without a parser, to see what it does with keys.

import { codeOf } from '../../support/source.js';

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

export interface Code {
  /** The words that may be keys of the data. */
  readonly keys: ReadonlySet<string>;
  readonly testedForPresence: ReadonlySet<string>;
  readonly hasBranch: boolean;
  readonly expressions: readonly Expression[];
}

function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

function parseExpression(whole: string, isBeforeSpread: boolean): Expression {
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

export function parseCode(fn: object): Code {
  const textOf = (beforeWord: RegExp): string => codeOf(fn, beforeWord, AFTER_KEY).replaceAll('?.', '.');
  const text = textOf(BEFORE_WORD);
  const ofMethods = [...text.matchAll(METHOD)].flatMap(([, list = '']) => wordsIn(list));
  const parameters = new Set([...(PARAMETER.exec(text)?.slice(1) ?? []), ...ofMethods]);
  const isKey = (word: string): boolean => !parameters.has(word) || text.includes(`.${word}`);
  const pieces = text.split(END);
  const lastSpread = pieces.map((each) => SPREAD.test(each)).lastIndexOf(true);
  return {
    keys: new Set(wordsIn(textOf(BEFORE_KEY)).filter(isKey)),
    testedForPresence: new Set(text.match(PRESENCE)),
    hasBranch: BRANCH_OR_SPREAD.test(text),
    expressions: pieces.map((each, at) => parseExpression(each, at <= lastSpread)),
  };
}
