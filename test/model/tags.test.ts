import {
  attributes,
  copyOf,
  discriminator,
  fromValues,
  listOf,
  Model,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { inBothModes, linesOf } from './issues.js';

inBothModes(() => {
  function family(Base) {
    const Block = discriminator('kind', { fallback: () => Other })(class extends Base {});
    const Heading = variant('h1', 'h2', 3)(class Heading extends Block {});
    const Text = variant('p')(class Text extends Block {});
    class Other extends Block {}
    return { Block, Heading, Text, Other };
  }

  test.each(['h1', 'h2', 3, 'aside'])('the tag %j is written through a proxy, and by a copy', (kind) => {
    const block = family(Model).Block.from({ kind });
    expect([new Proxy(block, {}), copyOf(block)].map(toPlain)).toEqual([{ kind }, { kind }]);
    expect({ ...block }).toStrictEqual({});
  });

  describe('a tag that is an attribute too', () => {
    const { Block, Heading, Other } = family(attributes({ kind: (raw) => raw }));
    const edited = (from, kind) => Object.assign(Block.from({ kind: from }), { kind });

    test('is written as the attribute has it, in a clone too', () => {
      const clone = Object.assign(Object.create(Heading.prototype), Block.from({ kind: 'h2' }));
      expect(
        [edited('h2', 'h1'), edited('h1', 3), edited('aside', 'nav'), clone].map((each) => toPlain(each).kind),
      ).toEqual(['h1', 3, 'nav', 'h2']);
      expect(toPlain(fromValues(Other, { kind: 'nav' }))).toEqual({ kind: 'nav' });
    });

    test('cannot be edited to that of another class', () => {
      expect(linesOf(() => toPlain(edited('h1', 'p')))).toEqual([
        'kind: "p" is a tag of Text, but this is an instance of Heading',
      ]);
      expect(linesOf(() => copyOf(edited('h1', 'h1'), { kind: 'p' }))).toEqual([
        expect.stringMatching(/^kind: "p" is a tag of Text/),
      ]);
    });

    test('is written as it was read where its factory makes something else of it', () => {
      const { Block } = family(attributes({ kind: (raw) => ({ raw }) }));
      expect(toPlain(Block.from({ kind: 'h2' }))).toEqual({ kind: 'h2' });
    });
  });

  test('text names a numeric tag, and blank text names none', () => {
    const { Block, Heading } = family(Model);
    const block = Block.from(new URLSearchParams('kind=3'));
    expect([block.constructor, toPlain(block)]).toEqual([Heading, { kind: 3 }]);
    expect(linesOf(() => Block.from(new URLSearchParams('kind=')))).toEqual([
      expect.stringMatching(/^kind: is missing/),
    ]);
  });

  test('a class that becomes a variant after its first build refuses the tag of its parent', () => {
    const { Heading } = family(Model);
    class Title extends Heading {}
    expect(toPlain(new Title({ kind: 'h1' }))).toEqual({ kind: 'h1' });
    variant('title')(Title);
    expect(linesOf(() => new Title({ kind: 'h1' }))).toEqual([expect.stringMatching(/is a tag of Heading/)]);
  });

  test('with replace, a tag goes to the new class, and old instances still work', () => {
    const Shape = discriminator('kind', { replace: true })(class extends Model {});
    const load = () => variant('dot', 'point')(attributes({ size: Number }, Shape));
    const Old = load();
    const old = Shape.from({ kind: 'point', size: 1 });
    const New = load();
    expect([old.constructor, Shape.from({ kind: 'dot', size: 1 }).constructor]).toEqual([Old, New]);
    expect([old, copyOf(old), new Old({ kind: 'point', size: 1 })].map(toPlain)).toEqual(
      Array(3).fill({ kind: 'point', size: 1 }),
    );
  });

  test('two attributes with one key write one object', () => {
    const [Name, Age] = [attributes({ name: String }), attributes({ age: Number })];
    const Both = attributes({
      name: staticFactory(Name, { key: 'user' }),
      age: staticFactory(Age, { key: 'user' }),
      names: staticFactory(listOf(Name), { key: 'all' }),
      ages: staticFactory(listOf(Age), { key: 'all' }),
    });
    const data = { user: { name: 'a', age: 1 }, all: [{ name: 'b', age: 2 }] };
    expect(toPlain(Both.from(data))).toEqual(data);
  });
});

test('a tag that is registered twice names replace', () => {
  const Shape = discriminator('kind')(class extends Model {});
  const load = () => variant('dot')(class Dot extends Shape {});
  load();
  expect(load).toThrow(/already taken by Dot.*replace: true/);
  expect(() => discriminator('kind', { replace: 'yes' })).toThrow(/replace must be a boolean/);
});
