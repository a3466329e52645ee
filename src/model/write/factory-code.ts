// A save must not run a function or a constructor again. But its code shows the usual ways to make one key from
// another, such as `name: raw.title ?? raw.name`.

import { asWord } from '../../support/source.js';
import { type Kind, kindsIn } from '../factories/kind.js';
import { type Code, type Expression, parseCode } from './expressions.js';

const known = /* @__PURE__ */ new WeakMap<object, Code>();

function codeOnce(fn: object): Code {
  if (!known.has(fn)) known.set(fn, parseCode(fn));
  return known.get(fn) as Code;
}

function codeIn(kind: Kind): Code[] {
  return kindsIn(kind).flatMap(({ code }) => (code ? codeOnce(code) : []));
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
