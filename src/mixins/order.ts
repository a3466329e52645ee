import type { AnyClass } from '../support/types.js';
import { contradiction, linearize } from './linearize.js';
import { type Applicable, hasMixin, mixinsIn, RECIPE } from './recipe.js';

/** The order of `listed` and all that they build on, nearest first and without those that `base` has. */
export function orderOf(api: string, listed: readonly Applicable[], base?: AnyClass): Applicable[] {
  const nearestFirst = [...new Set([...listed].reverse())];
  const orders = nearestFirst.map((each) => each[RECIPE].order);
  const present = mixinsIn(base);

  const all = [...present, ...listed.flatMap((each) => each[RECIPE].order)];
  for (const check of new Set(all.flatMap((each) => each[RECIPE].checks ?? []))) check(all);

  const absent = [...orders, nearestFirst].map((list) => list.filter((each) => !base || !hasMixin(base, each)));
  const order = linearize(api, absent);

  // A new mixin cannot go under one that the base has, so the base's order must already suit every mixin.
  const whole = [...order, ...present];
  const broken = orders.find((list) => !keepsOrder(whole, list));
  if (broken) throw contradiction(api, broken, 'fits those that the base has. Mix them into it together.');
  return order;
}

/** A mixin whose function returned its argument is not in `whole`. Its place is unknown, so any will do. */
function keepsOrder(whole: readonly Applicable[], list: readonly Applicable[]): boolean {
  const placed = list.filter((each) => whole.includes(each));
  return whole.filter((each) => list.includes(each)).every((each, at) => each === placed[at]);
}
