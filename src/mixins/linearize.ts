import { misuse } from '../support/misuse.js';

interface Named {
  readonly name: string;
}

export function contradiction(api: string, mixins: readonly Named[], hint: string): TypeError {
  return misuse(api, `no order of ${[...new Set(mixins)].map(({ name }) => name).join(', ')} ${hint}`);
}

/**
 * The C3 merge: one order that keeps the order within each of `lists`. Each step takes the first head that no list
 * wants later.
 */
export function linearize<T extends Named>(api: string, lists: readonly (readonly T[])[]): T[] {
  const order: T[] = [];
  for (let rest = lists; ; ) {
    const heads = rest.flatMap((list) => list.slice(0, 1));
    if (heads.length === 0) return order;
    const next = heads.find((head) => rest.every((list) => list.indexOf(head) < 1));
    if (!next) {
      const blocking = rest.filter((list) => heads.some((head) => list.indexOf(head) > 0));
      throw contradiction(
        api,
        blocking.map((list) => list[0] as T),
        'satisfies every list. List each mixin after those it builds on.',
      );
    }
    order.push(next);
    rest = rest.map((list) => list.filter((each) => each !== next));
  }
}
