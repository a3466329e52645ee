import { dedupeMixin } from '@open-wc/dedupe-mixin';
import { mix, mixin, mro } from 'boundkit';
import { expect, test } from 'vitest';

class Root {
  visit() {
    return [];
  }
}

const visiting = (name) => (Base) =>
  class extends Base {
    visit() {
      return [name, ...super.visit()];
    }
  };
const visit = (cls) => new cls().visit().join(' ');

test('one that is listed is applied once, and is known to dedupeMixin afterwards', () => {
  const Focus = dedupeMixin(visiting('focus'));
  const cls = mix(Root, Focus, mixin([Focus], visiting('menu')));
  expect([visit(cls), new cls() instanceof mixin(Focus), mro(cls)[1]]).toEqual(['menu focus', true, mixin(Focus)]);
  expect(Focus(cls)).toBe(cls);
});

test('one that was applied to the base by hand, and is listed too, counts as applied', () => {
  const Focus = dedupeMixin(visiting('focus'));
  class Field extends Focus(Root) {}
  expect(mix(Field, Focus)).toBe(Field);
  expect([new Field() instanceof mixin(Focus), new Root() instanceof mixin(Focus)]).toEqual([true, false]);
  expect(visit(mix(class extends Field {}, mixin([Focus], visiting('menu')), Focus))).toBe('menu focus');
});

test('one that applies another by hand, as open-wc advises, can be listed on either side of it', () => {
  const Focus = dedupeMixin(visiting('focus'));
  const Menu = dedupeMixin((Base) => visiting('menu')(Focus(Base)));
  for (const cls of [mix(Root, Focus, Menu), mix(Root, Menu, Focus)]) {
    const instance = new cls();
    expect([visit(cls), instance instanceof mixin(Focus), instance instanceof mixin(Menu)]).toEqual([
      'menu focus',
      true,
      true,
    ]);
  }
});

test('one of ours can be given to dedupeMixin', () => {
  const Ours = mixin(visiting('ours'));
  const Deduped = dedupeMixin(Ours);
  expect([mix(Root, Deduped, Ours), mix(Root, Ours, Deduped), Deduped(Deduped(Root))].map(visit)).toEqual([
    'ours',
    'ours',
    'ours',
  ]);
});
