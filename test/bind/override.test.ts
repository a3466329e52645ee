import { addMethod, around, bound, boundSelf, isBound, override, unwrap } from 'boundkit';
import { describe, expect, test } from 'vitest';

function setUp() {
  class Socket {
    send(data, _flags) {
      return `sent ${data}`;
    }
    @bound close() {
      return 'closed';
    }
  }
  return { Socket, socket: new Socket(), sibling: new Socket() };
}
const tag = (name) => (next) =>
  function (...args) {
    return `${name}(${next.apply(this, args)})`;
  };

test('only the given object changes, and it gains no enumerable key', () => {
  const { Socket, socket, sibling } = setUp();
  const handle = override(socket, 'send', function (data) {
    return [this, data];
  });
  expect(socket.send(1)[0]).toBe(socket);
  expect(sibling.send).toBe(Socket.prototype.send);
  expect([Object.keys(socket), handle.active]).toEqual([[], true]);
  handle.drop();
  handle.drop();
  expect([Object.hasOwn(socket, 'send'), handle.active, socket.send(1)]).toEqual([false, false, 'sent 1']);
});

test('using drops it', () => {
  const { socket } = setUp();
  {
    using _handle = around(socket, 'send', tag('a'));
    expect(socket.send(1)).toBe('a(sent 1)');
  }
  expect(socket.send(1)).toBe('sent 1');
});

test('on a prototype it reaches every instance, bound methods included, with its own receiver', () => {
  const { Socket, socket, sibling } = setUp();
  const { close } = socket;
  const handle = override(Socket.prototype, 'close', function () {
    return this;
  });
  expect(close()).toBe(socket);
  expect(sibling.close()).toBe(sibling);
  handle.drop();
  expect(close()).toBe('closed');
});

test('next on an inherited method follows the prototype', () => {
  const { Socket, socket } = setUp();
  around(socket, 'send', tag('a'));
  Socket.prototype.send = () => 'new';
  expect(socket.send()).toBe('a(new)');
});

test("the installed function keeps the original's name, length and properties", () => {
  const { Socket, socket } = setUp();
  const symbol = Symbol('custom');
  Object.assign(Socket.prototype.send, { retries: 3, [symbol]: 'yes' });
  around(socket, 'send', tag('a'));
  around(socket, 'send', tag('b'));
  const { send } = socket;
  expect([send.name, send.length, send.retries, send[symbol], isBound(send)]).toEqual(['send', 2, 3, 'yes', false]);
  expect(unwrap(send)).toBe(Socket.prototype.send);
});

test('over a bound method it is bound as well, natively bound or not', () => {
  const { socket } = setUp();
  socket.send = socket.send.bind(socket);
  for (const name of ['close', 'send']) {
    override(socket, name, function () {
      return this;
    });
    expect((0, socket[name])()).toBe(socket);
    expect(boundSelf(socket[name])).toBe(socket);
  }
});

test('adding a layer and dropping the oldest, again and again, does not grow the stack', () => {
  const { socket } = setUp();
  let previous = around(socket, 'send', tag('a'));
  for (let round = 0; round < 30_000; round++) {
    const current = around(socket, 'send', tag('a'));
    previous.drop();
    previous = current;
  }
  expect(socket.send(1)).toBe('a(sent 1)');
});

describe('with other code on the same method', () => {
  test('drop leaves their wrapper in place, and ours passes calls through', () => {
    const { socket } = setUp();
    const handle = around(socket, 'send', tag('ours'));
    const ours = socket.send;
    const theirs = Object.assign(tag('theirs')(ours), ours);
    socket.send = theirs;
    handle.drop();
    expect(socket.send).toBe(theirs);
    expect(socket.send(1)).toBe('theirs(sent 1)');
  });

  test('what they put back is cleared by the next drop', () => {
    const { socket } = setUp();
    const [a, b] = [around(socket, 'send', tag('a')), around(socket, 'send', tag('b'))];
    const ours = socket.send;
    socket.send = () => 'theirs';
    a.drop();
    socket.send = ours;
    expect(socket.send(1)).toBe('b(sent 1)');
    b.drop();
    expect(Object.hasOwn(socket, 'send')).toBe(false);
  });

  test('a copy of ours on another object is not mistaken for a layer there', () => {
    const { socket, sibling } = setUp();
    const first = around(socket, 'send', tag('a'));
    sibling.send = socket.send;
    const copy = sibling.send;
    first.drop();
    around(sibling, 'send', tag('b')).drop();
    expect(sibling.send).toBe(copy);
  });

  test('an object frozen meanwhile gets its behaviour back', () => {
    const { socket } = setUp();
    const handle = around(socket, 'send', tag('a'));
    Object.freeze(socket);
    handle.drop();
    expect(socket.send(1)).toBe('sent 1');
  });
});

describe('addMethod', () => {
  test('adds a hidden method, and removes it', () => {
    const { socket, sibling } = setUp();
    const handle = addMethod(socket, 'ping', function () {
      return this.send('ping');
    });
    expect([socket.ping(), Object.keys(socket), 'ping' in sibling]).toEqual(['sent ping', [], false]);
    handle.drop();
    expect('ping' in socket).toBe(false);
  });

  test('stays for as long as a layer above needs it', () => {
    const target = {};
    const added = addMethod(target, 'ping', () => 'pong');
    const wrapper = around(target, 'ping', tag('a'));
    added.drop();
    expect(target.ping()).toBe('a(pong)');
    wrapper.drop();
    expect(Reflect.ownKeys(target)).toEqual([]);
  });
});

test('works on a sealed object, and over a frozen prototype', () => {
  const sealed = Object.seal({ run: () => 1 });
  const child = Object.create(Object.freeze({ run: () => 1 }));
  for (const target of [sealed, child]) {
    const handle = override(target, 'run', () => 2);
    expect(target.run()).toBe(2);
    handle.drop();
    expect(target.run()).toBe(1);
  }
});

test.each([
  [(socket) => override(socket, 'sned', () => {}), /override: .*'sned'.*addMethod/],
  [(socket) => override(socket, 'send', 'text'), /override: the replacement must be a function/],
  [(socket) => around(socket, 'send', () => {}), /around: the result of .* must be a function/],
  [(socket) => around(socket, 'send'), /around: .* must be a function/],
  [(socket) => addMethod(socket, 'send', () => {}), /addMethod: 'send' .*exists.*override/],
  [(socket) => override(socket, 5, () => {}), /a string or a symbol/],
  [() => override(undefined, 'send', () => {}), /the target must be an object/],
  [() => override({ size: 1 }, 'size', () => {}), /'size' must be a method/],
  [() => override(new Map(), 'size', () => {}), /'size' .*accessor/],
  [(socket) => override(Object.freeze(socket), 'send', () => {}), /'send' .*frozen/],
])('misuse is named, and changes nothing: %#', (act, message) => {
  const { socket } = setUp();
  expect(() => act(socket)).toThrow(message);
  expect(() => act(socket)).toThrow(TypeError);
  expect(Reflect.ownKeys(socket)).toEqual(['close']);
});

test("an override is dropped even after another one's properties were copied over it", () => {
  const door = new (class {
    open() {}
    close() {}
  })();
  const handle = override(door, 'open', () => {});
  override(door, 'close', () => {});
  Object.assign(door.open, door.close);
  handle.drop();
  expect(Reflect.ownKeys(door)).toEqual(['close']);
});
