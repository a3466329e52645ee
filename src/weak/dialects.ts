import { expectThat, misuse } from '../support/misuse.js';
import type { Method } from '../support/types.js';
import { isFunction } from '../support/values.js';

/** The methods by which a source takes a listener and gives it up. */
export interface Dialect {
  readonly via: 'addEventListener' | 'on';
  readonly add: 'addEventListener' | 'on' | 'addListener';
  readonly remove: 'removeEventListener' | 'off' | 'removeListener';
}

export type ForeignSource = Record<Dialect['add' | 'remove'], Method> & {
  listeners?(event: unknown): unknown[];
  listenerCount?(event: unknown): number;
};

/** In order of preference. */
const DIALECTS: readonly Dialect[] = [
  { via: 'addEventListener', add: 'addEventListener', remove: 'removeEventListener' },
  { via: 'on', add: 'on', remove: 'off' },
  { via: 'on', add: 'addListener', remove: 'removeListener' },
];

/** The dialect in which to speak to `source`, given the option `via`. */
export function dialectOf(api: string, source: unknown, via?: unknown): Dialect {
  const methods: ForeignSource = Object(source);
  const spoken = DIALECTS.filter(({ add, remove }) => isFunction(methods[add]) && isFunction(methods[remove]));
  expectThat(spoken[0], api, 'the source', 'an EventTarget, or an emitter with on and off', source);
  if (via === undefined) return spoken[0];
  const chosen = spoken.find((dialect) => dialect.via === via);
  if (chosen) return chosen;
  const choices = [...new Set(spoken.map((dialect) => `'${dialect.via}'`))].join(' or ');
  throw misuse(api, `via must be ${choices} for this source.`);
}
