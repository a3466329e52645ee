import { bound, type Constructor, cached, forget, mixin, once } from 'boundkit';
import { expectTypeOf } from 'expect-type';

interface Query {
  id: number;
}
declare const symbol: unique symbol;

export class Package {
  path = '.';
  @cached get manifest(): { name: string } {
    return { name: this.path };
  }
  @cached async resolve(name: string, from: Package, depth?: number): Promise<string> {
    return name + from.path + depth;
  }
  @cached({ key: (query: Query) => query.id }) find(query: Query, _limit = 1): Query[] {
    return [query];
  }
  @cached() get empty(): number {
    return 1;
  }
  @cached @bound first<T>(items: T[]): T | undefined {
    return items[0];
  }
  @bound @cached({ key: (items: unknown[]) => items.length }) last<T>(items: T[]): T | undefined {
    return items.at(-1);
  }
  @cached [symbol](_id: number): void {}
  @cached static load(_path: string): void {}
  @cached get #digest(): string {
    return this.path;
  }
  @cached protected measure(_unit: string): string {
    return this.#digest;
  }
  @cached sorted(_order: 'up' | 'down', _by: string[], _pick?: (query: Query) => number): void {}
  @once connect(): void {}

  @cached({
    key(query) {
      expectTypeOf(query).toEqualTypeOf<Query>();
      expectTypeOf(this).toEqualTypeOf<Package>();
      return this.path + query.id;
    },
  })
  inferred(_query: Query): void {}

  // @ts-expect-error The key cannot take the method's argument.
  @cached({ key: (name: string) => name }) wrongKey(_query: Query): void {}
  // @ts-expect-error The key needs an argument that the method lacks.
  @cached({ key: (query: Query, page: number) => query.id + page }) shortKey(_query: Query): void {}
  // @ts-expect-error A key is a function.
  @cached({ key: 'id' }) namedKey(_query: Query): void {}
  // @ts-expect-error There is no such option.
  @cached({ maxAge: 1 }) expiring(): void {}
  // @ts-expect-error A key goes in the options.
  @cached((query: Query) => query.id) bareKey(_query: Query): void {}
  // @ts-expect-error Neither a getter nor a method.
  @cached field = () => 1;
  // @ts-expect-error Neither a getter nor a method.
  @cached accessor size = 1;
  // @ts-expect-error Neither a getter nor a method.
  @cached set name(_name: string) {}
  // @ts-expect-error Neither a getter nor a method.
  @cached() set title(_title: string) {}

  reload(): void {
    forget(this);
    forget(this, 'manifest');
    forget(this, 'resolve');
    forget(this, 'resolve', 'a', this);
    forget(this, 'resolve', 'a', this, 1);
    forget(this, 'find', { id: 1 });
    forget(this, 'sorted', 'up', ['id'], (query) => query.id);
    forget(this, 'connect');
    forget(this, symbol, 1);
    forget(this, '#digest');
    forget(this as object, 'measure', 'cm');
    // @ts-expect-error No such member.
    forget(this, 'manifesto');
    // @ts-expect-error No such member.
    forget(this, 'resolved', 'a', this);
    // @ts-expect-error The wrong type of argument.
    forget(this, 'resolve', 1, this);
    // @ts-expect-error Too few arguments.
    forget(this, 'resolve', 'a');
    // @ts-expect-error A getter has no arguments.
    forget(this, 'manifest', 1);
  }

  static reset(): void {
    forget(this);
    forget(this, 'load', '.');
  }
}

const pkg = new Package();
expectTypeOf(pkg.manifest).toEqualTypeOf<{ name: string }>();
expectTypeOf(pkg.find).toEqualTypeOf<(query: Query, limit?: number) => Query[]>();
expectTypeOf(pkg.first(['a'])).toEqualTypeOf<string | undefined>();
expectTypeOf(pkg.last([1])).toEqualTypeOf<number | undefined>();
expectTypeOf(forget(pkg, 'find', { id: 1 }, 2)).toEqualTypeOf<void>();
forget(pkg, 'first', [1]);
forget(Package, 'load');
forget(JSON.parse('{}'), 'anything', 1);
export const refresh = <P extends Package>(any: P) => forget(any, 'find', { id: 1 });
// @ts-expect-error No such member.
forget(pkg, 'manifesto');
// @ts-expect-error It takes the method's arguments, not the key.
forget(pkg, 'find', 1);
// @ts-expect-error Too many arguments.
forget(pkg, 'find', { id: 1 }, 2, 3);
// @ts-expect-error A static member.
forget(pkg, 'load');
// @ts-expect-error Not an object.
forget('text');

export class Store<T> {
  @cached({ key: (item) => item }) wrap(item: T): T[] {
    return [item];
  }
  parse(text: string): string;
  parse(size: number): number;
  @cached parse(value: string | number): string | number {
    return value;
  }
  drop(item: T): void {
    forget(this, 'wrap', item);
    forget(this, 'parse', 1);
    // @ts-expect-error Not a T.
    forget(this, 'wrap', 1);
  }
}

export const Titled = mixin(
  (Base: Constructor<{ name: string }>) =>
    class extends Base {
      @cached get title(): string {
        return this.name;
      }
      rename(): void {
        forget(this, 'title');
      }
    },
);
