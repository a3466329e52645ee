import {
  addMethod,
  around,
  bind,
  bindAll,
  bound,
  Callable,
  describeMember,
  type Handle,
  isOverridden,
  mro,
  once,
  override,
  unbound,
  unwrap,
  VerboseMethod,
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
