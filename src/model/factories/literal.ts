import { quote } from '../../support/text.js';
import { isPlainObject } from '../core/data.js';
import { refuse } from '../core/issues.js';
import { REFUSED } from '../core/placeholders.js';
import { boolean } from './boolean.js';
import type { Kind } from './kind.js';
import { number } from './number.js';

export type Literal = string | number | boolean | null;

export function isLiteral(value: unknown): value is Literal {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** The values of a TypeScript enum or of an object like one, without the reverse mapping that numbers get. */
export function valuesOfEnum(value: unknown): Literal[] | undefined {
  if (!isPlainObject(value) || '~standard' in value) return undefined;
  const entries = Object.entries(value);
  const isReverse = ([key, name]: [string, unknown]): boolean =>
    typeof name === 'string' && typeof value[name] === 'number' && String(value[name]) === key;
  const values = entries.filter((entry) => !isReverse(entry)).map(([, each]) => each);
  return values.length > 0 && values.every(isLiteral) ? values : undefined;
}

/** One value, as a choice of `oneOf`. Text converts to it as it does for `Number` and `Boolean`. */
export function literalKind(literal: Literal): Kind<Literal> {
  const conversion = [number, boolean].find(({ passes }) => passes === typeof literal);
  return {
    expected: quote(literal),
    isLiteral: true,
    read(raw) {
      const value = conversion ? conversion.read(raw) : raw;
      if (value === literal) return literal;
      return value === REFUSED ? REFUSED : refuse('is another value');
    },
    takesNull: () => literal === null,
    mayKeep: (raw) => raw === literal,
    describe: () => (literal === null ? { type: 'null' } : { type: typeof literal, enum: [literal] }),
  };
}
