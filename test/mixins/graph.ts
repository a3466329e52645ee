import { mix, mixin, mixinFamily, mro } from 'boundkit';

class Root {
  visit() {
    return [];
  }
}

/**
 * The ways to write a mixin. Each gives a function that is called wherever the mixin is listed, so a form that made a
 * new mixin at each mention would be applied twice.
 */
export const FORMS = {
  mixin(dependencies, factory) {
    const made = mixin(dependencies(), factory);
    return () => made;
  },
  // A plain function has no list, so one with dependencies goes through `mixin` at each mention.
  plain: (dependencies, factory) => () => {
    const listed = dependencies();
    return listed.length > 0 ? mixin(listed, factory) : factory;
  },
  rewrapped: (dependencies, factory) => () => mixin(dependencies(), factory),
  member(dependencies, factory) {
    const options = {};
    const family = mixinFamily(() => {
      const fresh = Object.defineProperty((Base) => factory(Base), 'name', { value: factory.name });
      return mixin(dependencies(), fresh);
    });
    return () => family(options, 1);
  },
};

/** Mixins from Python's notation: each name with its bases, the nearest first. `formOf` picks from `FORMS`. */
export function define(graph, formOf = (_name) => FORMS.mixin) {
  const mentions = {};
  for (const [name, bases] of Object.entries(graph)) {
    const { [name]: factory } = {
      [name]: (Base) =>
        class extends Base {
          visit() {
            return [name, ...super.visit()];
          }
        },
    };
    mentions[name] = formOf(name)(() => bases.map((base) => mentions[base]()).reverse(), factory);
  }
  return Object.fromEntries(Object.entries(mentions).map(([name, mention]) => [name, mention()]));
}

export const mixOnRoot = (...mixins) => mix(Root, ...mixins);

/** The names of the mixins in `cls`, by `mro` and by following `super`. */
export const ordersOf = (cls) => [
  mro(cls)
    .slice(0, -1)
    .map(({ name }) => name),
  new cls().visit(),
];
