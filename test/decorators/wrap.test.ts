import { around, bound, boundSelf, EventManager, isBound, traceAll, unwrap, wrap } from 'boundkit';
import { expect, test, vi } from 'vitest';

/** Holds calls back until `flush`. */
function held(method) {
  const waiting = [];
  const flush = () => waiting.splice(0).map((value) => method(value));
  return Object.assign((value) => void waiting.push(value), { flush });
}

function setUp() {
  class Editor {
    constructor(id) {
      this.id = id;
    }
    @wrap(held) save(text) {
      return `${this.id}:${text}`;
    }
    @wrap(held) static log(text) {
      return [this, text];
    }
  }
  return Editor;
}

test('runs the wrapper at the first read, with the bound method, and gives its result', () => {
  const wrapper = vi.fn(held);
  class Editor {
    @wrap(wrapper) save() {}
  }
  const editor = new Editor();
  expect(wrapper).not.toHaveBeenCalled();
  expect([editor.save, editor.save]).toEqual([wrapper.mock.results[0].value, wrapper.mock.results[0].value]);
  expect(wrapper).toHaveBeenCalledOnce();
  expect(boundSelf(wrapper.mock.calls[0][0])).toBe(editor);
});

test('each instance, proxy and class has its own state, which a call through the prototype shares', () => {
  const Editor = setUp();
  class Sub extends Editor {}
  const [a, b] = [new Editor('a'), new Editor('b')];
  const proxy = new Proxy(a, {});
  a.save(1);
  Editor.prototype.save.call(a, 2);
  proxy.save(3);
  Sub.log(4);
  expect([a, b, proxy].map(({ save }) => save.flush())).toEqual([['a:1', 'a:2'], [], ['a:3']]);
  expect([Editor.log.flush(), Sub.log.flush()]).toEqual([[], [[Sub, 4]]]);
});

test('stacks from the inside out, and unwrap sees through', () => {
  const tag = (name) => (method) => () => `${name}(${method()})`;
  let original;
  const capture = (method) => {
    original = method;
  };
  class Editor {
    @wrap(tag('outer')) @wrap(tag('inner')) @capture save() {
      return this.id;
    }
  }
  const { save } = Object.assign(new Editor(), { id: 'a' });
  expect([save(), unwrap(save)]).toEqual(['outer(inner(a))', original]);
});

test('keeps its members and its state under overrides and traces', () => {
  const Editor = setUp();
  around(Editor.prototype, 'save', (next) => next);
  const editor = new Editor('a');
  editor.save(1);
  for (const target of [editor, Editor.prototype, Editor]) traceAll(target, { before() {} });
  editor.save(2);
  Editor.log(3);
  expect([editor.save.flush(), Editor.log.flush()]).toEqual([['a:1', 'a:2'], [[Editor, 3]]]);
});

test('keeps its members beside @bound, on the method or in a parent', () => {
  class Parent {
    @bound save() {}
  }
  class Editor extends Parent {
    @wrap(held) save() {}
    @bound @wrap(held) outer() {}
    @wrap(held) @bound inner() {}
  }
  const editor = new Editor();
  for (const name of ['save', 'outer', 'inner']) {
    editor[name]();
    expect(editor[name].flush()).toHaveLength(1);
  }
});

test('is one weak listener, however it is spelled', () => {
  const [events, editor] = [new EventManager(), new (setUp())('a')];
  expect(events.on('e', editor.save)).toBe(events.on('e', editor, 'save'));
  events.emit('e', 1);
  expect([editor.save.flush(), events.off('e', editor.save)]).toEqual([['a:1'], true]);
});

test('a result that instances share, or that is frozen, is bound to none', () => {
  const noop = () => 'noop';
  class Editor {
    @wrap(() => noop) save() {}
    @wrap((method) => Object.freeze(() => method())) frozen() {
      return this;
    }
  }
  const editors = [new Editor(), new Editor(), new Editor()];
  expect([editors.map(({ save }) => save()), isBound(noop)]).toEqual([['noop', 'noop', 'noop'], false]);
  expect(editors[0].frozen()).toBe(editors[0]);
});

test('names its misuse', () => {
  expect(() => wrap('debounce')).toThrow(/^wrap: the wrapper must be a function/);
  expect(
    () =>
      class {
        @wrap save() {}
      },
  ).toThrow(/^@wrap on 'save': it needs a wrapper/);
  class Editor {
    @wrap(() => {}) save() {}
  }
  expect(() => new Editor().save).toThrow(/^@wrap on 'save': the wrapper's result must be a function/);
  expect(() => Editor.prototype.save.call(undefined)).toThrow(/^@wrap on 'save': the receiver must be an object/);
});
