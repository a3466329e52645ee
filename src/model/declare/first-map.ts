// The constructor that reads the data sets the first map's attributes at once. Those of a later map wait in a frame
// until its parents' constructors have run, which takes half as long again. So maps are joined where none has to.

import { codeOf } from '../../support/source.js';
import type { Level, ModelType } from '../core/types.js';
import { DECLARATIONS, type Declaration, lineOf } from './declarations.js';

/** In the outline of a class: a method, a getter or a setter, a static block, or a static field with a simple value. */
const IDLE_MEMBER =
  /((static|get|set|async)\s+)*\*?\s*(#?[\w$]+|\[\])\s*\(\)\s*\{\}|static\s*\{\}|static\s+\w+\s*=\s*(""|\w+)\s*;/g;

/** Whether `cls` is sure to have no constructor and no field, so that it does nothing to an instance. */
function isIdle(cls: ModelType): boolean {
  const code = codeOf(cls);
  let depth = 0;
  /** What is in the last outermost brackets, which are the class's body, with the brackets inside it emptied. */
  let outline = '';
  for (const character of code) {
    if (')]}'.includes(character)) depth--;
    if (depth === 1) outline += character;
    if ('([{'.includes(character) && depth++ === 0) outline = '';
  }
  return /^class\b/.test(code) && !outline.includes('constructor') && /^[\s;]*$/.test(outline.replace(IDLE_MEMBER, ''));
}

function isMap(cls: ModelType): boolean {
  return Object.hasOwn(cls, DECLARATIONS);
}

/** The first map of `cls` if it has one, with those that can join it, and the other `levels`. */
export function splitFirstMap(
  cls: ModelType,
  levels: readonly Level<Declaration>[],
): [Level<Declaration> | undefined, Level<Declaration>[]] {
  const line = lineOf(cls);
  let [first, ...others] = levels;
  // It stands directly on `Model`, or on a base that is no model.
  if (!first || !isMap(first.cls) || first.cls !== line[isMap(line[0] ?? cls) ? 0 : 1]) return [undefined, [...levels]];
  for (const next of levels.slice(1)) {
    const between = line.slice(line.indexOf(first.cls) + 1, line.indexOf(next.cls));
    // A later map assigns its attributes, so a subclass's setter would run for it and not for the first.
    const hasMember = next.fields.some(({ attribute }) => attribute.name in cls.prototype);
    if (!isMap(next.cls) || hasMember || !between.every((each) => isMap(each) || isIdle(each))) break;
    first = { cls: next.cls, fields: [...first.fields, ...next.fields] };
    others = others.slice(1);
  }
  return [first, others];
}
