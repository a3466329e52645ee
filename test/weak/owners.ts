import { around, bind, bound, lazyBound, VerboseMethod, WeakBoundMethod, wrap } from 'boundkit';

export class View {
  seen = [];
  arrow = (value) => this.seen.push(value);
  plain(value) {
    this.seen.push(value);
  }
  @bound bound(value) {
    this.seen.push(value);
  }
  @lazyBound lazy(value) {
    this.seen.push(value);
  }
  @wrap((method) => (value) => method(value)) wrapped(value) {
    this.seen.push(value);
  }
}

function overridden(view, name) {
  around(view, name, (next) => (value) => next.call(view, value));
  return view;
}

/** Every way to name a method of `view`, as the arguments that follow the event. Each records its argument. */
export const SPELLINGS = [
  ['a name', (view) => [view, 'plain']],
  ['a function of the prototype', (view) => [view, View.prototype.plain]],
  ['an arrow field by name', (view) => [view, 'arrow']],
  ['an arrow field', (view) => [view, view.arrow]],
  ['a @bound method', (view) => [view.bound]],
  ['a @bound method by name', (view) => [view, 'bound']],
  ['a @lazyBound method', (view) => [view.lazy]],
  ['a @wrap method', (view) => [view.wrapped]],
  ['the result of bind', (view) => [bind(view, 'plain')]],
  ['a natively bound method with its owner', (view) => [view, view.plain.bind(view)]],
  ['a WeakBoundMethod', (view) => [new WeakBoundMethod(view, 'plain')]],
  ['an overridden method', (view) => [overridden(view, 'plain'), 'plain']],
  ['an overridden @bound method', (view) => [overridden(view, 'bound').bound]],
  ['a traced method', (view) => [new VerboseMethod(view, 'bound', { before: () => view })]],
  ['a closure over the owner', (view) => [view, (value) => view.seen.push(value)]],
];
