import { mix, mixin, mro } from 'boundkit';

class Root {
  visit() {
    return [];
  }
}

/** Mixins from Python's notation: each name with its bases, the nearest first. */
export function define(graph) {
  const mixins = {};
  for (const [name, bases] of Object.entries(graph)) {
    const { [name]: factory } = {
      [name]: (Base) =>
        class extends Base {
          visit() {
            return [name, ...super.visit()];
          }
        },
    };
    mixins[name] = mixin(bases.map((base) => mixins[base]).reverse(), factory);
  }
  return mixins;
}

export const mixOnRoot = (...mixins) => mix(Root, ...mixins);

/** The names of the mixins in `cls`, by `mro` and by following `super`. */
export const ordersOf = (cls) => [
  mro(cls)
    .slice(0, -1)
    .map(({ name }) => name),
  new cls().visit(),
];
