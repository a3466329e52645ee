import {
  addMethod,
  around,
  bind,
  bindAll,
  bound,
  Callable,
  describeMember,
  type Handle,
  type Hooks,
  isOverridden,
  lazyBound,
  mro,
  once,
  override,
  traceAll,
  unbound,
  unwrap,
  VerboseMethod,
  wrap,
} from 'boundkit';
import { expectTypeOf } from 'expect-type';

declare const key: unique symbol;

export class Socket {
  port = 80;
  @bound send(data: string, retries?: number): boolean {
    return data.length > (retries ?? 0);
  }
  @once @bound async open(): Promise<number> {
    return this.port;
  }
  @bound static create(): Socket {
    return new Socket();
  }
  @bound @once first<T>(items: T[]): T | undefined {
    return items[0];
  }
  explicit(this: Socket, size: number): number {
    return size;
  }
  [key](): void {}
  // @ts-expect-error It cannot be rebound.
  @bound #hidden(): void {
    this.#hidden();
  }
  // @ts-expect-error Not a method.
  @bound field = () => {};
  // @ts-expect-error Not a method.
  @once get size(): number {
    return 1;
  }

  insideTheClass(): void {
    expectTypeOf(bind(this, 'send')('text')).toEqualTypeOf<boolean>();
    bindAll(this, { include: ['send'] });
    isOverridden(this, 'send');
    override(this as Socket, 'send', (data) => data === 'text');
    around(
      this as Socket,
      'send',
      (next) =>
        function (data) {
          return next.call(this, data.trim());
        },
    );
    new VerboseMethod(this, 'send').drop();
    // @ts-expect-error No such method.
    bind(this, 'sned');
  }
}
const socket = new Socket();

expectTypeOf(bind(socket, 'send')).toEqualTypeOf<(data: string, retries?: number) => boolean>();
expectTypeOf(bind(socket, 'explicit')).toEqualTypeOf<(size: number) => number>();
expectTypeOf(bind(socket, 'first')(['a'])).toEqualTypeOf<string | undefined>();
expectTypeOf(bind(socket, key)).toEqualTypeOf<() => void>();
expectTypeOf(
  bind(socket, function (extra: number) {
    return this.port + extra;
  }),
).toEqualTypeOf<(extra: number) => number>();
// @ts-expect-error Not a method.
bind(socket, 'port');
// @ts-expect-error No such method.
bind(socket, 'sned');

expectTypeOf(bindAll(socket, { include: ['send', /^on/], exclude: [key] })).toEqualTypeOf<Socket>();
// @ts-expect-error No such method.
bindAll(socket, { include: ['sned'] });

expectTypeOf(unbound(String, 'toLowerCase')('ABC')).toEqualTypeOf<string>();
expectTypeOf(unbound(Socket, 'send')).toEqualTypeOf<(self: Socket, data: string, retries?: number) => boolean>();
expectTypeOf(unbound(Map, 'get')(new Map([['a', 1]]), 'a')).toBeUnknown();
expectTypeOf(unbound(BigInt, 'toString')(1n)).toEqualTypeOf<string>();
// @ts-expect-error Not a method.
unbound(Socket, 'port');

export class Adder extends Callable {
  invoke(a: number, b: number): number {
    return a + b;
  }
}
expectTypeOf(new Adder()(1, 2)).toEqualTypeOf<number>();
// @ts-expect-error Wrong argument.
new Adder()(1, '2');
expectTypeOf(new Adder().call(null, 1, 2)).toEqualTypeOf<number>();
expectTypeOf(new Adder().apply(null, [1, 2])).toEqualTypeOf<number>();
expectTypeOf(new Adder().bind(null, 1)).toEqualTypeOf<(b: number) => number>();
// @ts-expect-error It has no invoke.
export class Empty extends Callable {}

export const handle = override(socket, 'send', function (data, retries) {
  expectTypeOf(this).toEqualTypeOf<Socket>();
  expectTypeOf([data, retries] as const).toEqualTypeOf<readonly [string, number | undefined]>();
  return true;
});
expectTypeOf(handle).toEqualTypeOf<Handle>();
override(Socket, 'create', () => socket);
// @ts-expect-error Wrong result.
override(socket, 'send', () => 'text');
// @ts-expect-error Not a method.
override(socket, 'port', () => 1);
// @ts-expect-error It is read-only.
handle.active = false;

around(
  socket,
  'send',
  (next) =>
    function (data) {
      // @ts-expect-error It needs its receiver.
      next(data);
      // @ts-expect-error Wrong argument.
      next.call(this, 1);
      return next.call(this, data);
    },
);

addMethod(socket, 'ping', function (times: number) {
  expectTypeOf(this).toEqualTypeOf<Socket>();
  return times;
});
declare const pingable: { ping?(times: number): void };
addMethod(pingable, 'ping', (times) => expectTypeOf(times).toEqualTypeOf<number>());
// @ts-expect-error Not the declared type.
addMethod(pingable, 'ping', (times: string) => times);

export const trace = new VerboseMethod(socket, 'send', {
  before: ({ self, args }) => expectTypeOf([self, args[0]] as const).toEqualTypeOf<readonly [Socket, string]>(),
  after: ({ result }) => expectTypeOf(result).toEqualTypeOf<boolean>(),
  error: ({ error }) => expectTypeOf(error).toBeUnknown(),
});
expectTypeOf(trace('text')).toEqualTypeOf<boolean>();
expectTypeOf(trace).toExtend<Handle>();
new VerboseMethod(socket.open, { after: ({ result }) => expectTypeOf(result).toEqualTypeOf<number>() });
// @ts-expect-error No such method.
new VerboseMethod(socket, 'sned');
// @ts-expect-error Not a method.
new VerboseMethod(socket, 'port');
// @ts-expect-error Wrong argument.
trace(1);

export class Counting extends VerboseMethod {
  calls = 0;
  override before(): void {
    this.calls++;
  }
}
expectTypeOf(new Counting(socket, 'send').calls).toEqualTypeOf<number>();
new Counting(socket.send).drop();

expectTypeOf(unwrap(socket.send)).toEqualTypeOf<(data: string, retries?: number) => boolean>();
expectTypeOf(describeMember(socket, 'size')?.kind).toEqualTypeOf<'method' | 'accessor' | 'value' | undefined>();
expectTypeOf(mro(Socket).map(({ name }) => name)).toEqualTypeOf<string[]>();
isOverridden(socket as object, 'anyName', Socket);
// @ts-expect-error No such member.
isOverridden(socket, 'sned');
// @ts-expect-error Not a class.
mro(socket);

declare function debounce<A extends unknown[], R>(
  fn: (...args: A) => R,
): ((...args: A) => R | undefined) & { cancel(): void };
declare function memoize<F extends (...args: never) => unknown>(fn: F): F;
const logged = wrap((method) => method);

export class Editor {
  @lazyBound open(_path: string): void {}
  @lazyBound static create(): void {}
  @wrap((method) => {
    expectTypeOf(method).toEqualTypeOf<(text: string) => Promise<number>>();
    return debounce(method);
  })
  async save(text: string): Promise<number> {
    return text.length;
  }
  @wrap((method) => (size) => method(Math.abs(size))) resize(_size: number): void {}
  @logged @wrap(memoize) @wrap(debounce) static count(of: string): number {
    return of.length;
  }
  @wrap((method) => async () => method()) close(): void {}
  // @ts-expect-error The wrapper changes the result.
  @wrap(() => () => 'text') size(): number {
    return 1;
  }
  // @ts-expect-error The wrapper is for other arguments.
  @wrap((method: (size: number) => void) => method) rename(_name: string): void {}
  // @ts-expect-error The wrapper returns no function.
  @wrap(() => {}) reset(): void {}
  // @ts-expect-error Not a method.
  @lazyBound field = () => {};
  // @ts-expect-error It cannot be rebound.
  @logged #hidden(): void {
    this.#hidden();
  }
  *lines(): Generator<string, number> {
    yield 'line';
    return 1;
  }
  async *pages(): AsyncGenerator<string[]> {}
  insideTheClass(): void {
    traceAll(this, {}, { exclude: ['save'] });
  }
}
const editor = new Editor();

export const all = traceAll(editor, { before: ({ self }) => expectTypeOf(self).toEqualTypeOf<Editor>(), step() {} });
expectTypeOf(all).toEqualTypeOf<Handle>();
traceAll(editor, undefined, { include: ['save', /^on/] });
// @ts-expect-error No such method.
traceAll(editor, {}, { include: ['svae'] });
// @ts-expect-error No such hook.
traceAll(editor, { befor() {} });

new VerboseMethod(editor, 'lines', {
  step: ({ value }) => expectTypeOf(value).toEqualTypeOf<string>(),
  after: ({ result }) => expectTypeOf(result).toEqualTypeOf<number | undefined>(),
});
new VerboseMethod(editor.pages, { step: ({ value }) => expectTypeOf(value).toEqualTypeOf<string[]>() });
new VerboseMethod(editor, 'lines', {
  after: ({ result }) => expectTypeOf(result).toEqualTypeOf<Generator<string, number>>(),
});
declare const hooks: Hooks;
new VerboseMethod(editor as { open(...args: unknown[]): unknown }, 'open', hooks);
traceAll(editor, hooks);
export class Stepping extends VerboseMethod {
  step = 1;
}

declare const sdk: { Socket: typeof Socket };
around(
  sdk,
  'Socket',
  (next) =>
    function (...args) {
      return Reflect.construct(next, args, new.target);
    },
);
around(sdk, 'Socket', (Next) => class extends Next {});
override(sdk, 'Socket', class extends Socket {});
new VerboseMethod(sdk, 'Socket', { after: ({ result }) => expectTypeOf(result).toEqualTypeOf<Socket>() });
// @ts-expect-error Its instances are no sockets.
override(sdk, 'Socket', Editor);
