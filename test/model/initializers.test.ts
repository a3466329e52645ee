import { attributes, bound, contextOf, discriminator, Model, schemaOf, staticFactory, variant } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { unhandledIn } from '../support/rejections.js';
import { errorOf, inBothModes, linesOf, pathsOf } from './issues.js';

const f = staticFactory;
const requiredOf = (cls) => schemaOf(cls)['~standard'].jsonSchema.input({ target: 'draft-07' }).required;

/** A class decorator that returns a subclass, whose constructor notes each instance in `seen`. */
const replacing = (seen) => (cls) =>
  class extends cls {
    constructor(...args) {
      super(...args);
      seen.push(this);
    }
  };

inBothModes(() => {
  describe("where a subclass's initializer is the default of what its parent requires", () => {
    test("it may read a field that comes after the parent's last attribute", () => {
      class Parent extends Model {
        @f(Number) port!: number;
        base = 80;
      }
      class Child extends Parent {
        @f(Number) port = this.base;
      }
      expect([Child.from({}).port, Child.from({ port: 1 }).port, Child.from({}).port]).toEqual([80, 1, 80]);
    });

    test("it may read what the parent's constructor sets", () => {
      class Parent extends attributes({ port: Number }) {
        base: number;
        constructor(data) {
          super(data);
          this.base = 80;
        }
      }
      class Child extends Parent {
        @f(Number) port = this.base + 1;
      }
      expect(Child.from({}).port).toBe(81);
    });

    test.each(['field', 'map', 'second map'])('the parent, with a %s, and the instance get one value', (form) => {
      class Decorated extends Model {
        @f(Number) id!: number;
      }
      const registered = [];
      const Base = {
        field: Decorated,
        map: attributes({ id: Number }),
        'second map': attributes({ id: Number }, attributes({})),
      }[form];
      class Parent extends Base {
        constructor(data) {
          super(data);
          registered.push(this.id);
        }
      }
      let next = 0;
      class Child extends Parent {
        @f(Number) id = ++next;
      }
      const ids = [Child.from({}), new Child({}), Child.from({ id: 50 })].map(({ id }) => id);
      expect(registered).toEqual(ids);
      expect(new Set(ids).size).toBe(3);
    });

    test('an initializer that holds on to this gives the instance its own', () => {
      class Parent extends Model {
        @f(Object) owner!: object;
        @f(Function) self!: () => unknown;
      }
      class Child extends Parent {
        @f(Object) owner = { of: this };
        @f(Function) self = () => this;
      }
      const child = Child.from({});
      expect(child.owner.of).toBe(child);
      expect(child.self()).toBe(child);
    });

    test("with no initializer the key is missing, before the parent's fields can trip over it", () => {
      class Parent extends attributes({ host: String }) {
        size = this.host.length;
      }
      class Child extends Parent {
        @f(String) host!: string;
      }
      expect(linesOf(() => Child.from({}))).toEqual(['host: is missing']);
    });
  });

  test('an initializer that reads this counts as one, whatever it gives', () => {
    const ports = { http: 80 };
    class Site extends Model {
      @f(String) name!: string;
      @f(String) label = this.name;
      @f(Number) port = ports[this.name];
      @f(Number) size!: number;
    }
    expect(pathsOf(() => Site.from({ name: 1 }))).toEqual(['name', 'size']);
    expect({ ...Site.from({ name: 'http', size: 1 }) }).toEqual({ name: 'http', label: 'http', port: 80, size: 1 });
    expect(pathsOf(() => Site.from({ name: 'ftp', size: 1 }))).toEqual(['port']);
  });

  test('an initializer that gave undefined in a trial may give a value later', () => {
    let fallback;
    class Job extends Model {
      @f(Number) size!: number;
      @f(String) queue = fallback;
    }
    expect(pathsOf(() => Job.from({ size: 'x' }))).toEqual(['size', 'queue']);
    fallback = 'main';
    expect(Job.from({ size: 1 }).queue).toBe('main');
  });

  test('a thousand failed builds make one trial, and leave the class as it was', () => {
    const live = new Set();
    class Tracked extends Model {
      @f(Number) a!: number;
      entry = live.add(this);
      @f(Number) b!: number;
    }
    const reparent = vi.spyOn(Object, 'setPrototypeOf');
    const messages = new Set(Array.from({ length: 1000 }, () => errorOf(() => Tracked.from({})).message));
    const moves = reparent.mock.calls.filter(([target]) => target === Tracked).length;
    reparent.mockRestore();
    expect([[...messages], live.size, moves]).toEqual([['a: is missing\nb: is missing'], 1, 1]);
    expect(Object.getPrototypeOf(Tracked)).toBe(Model);
  });

  test('an initializer that needs real values gets a second trial, and no third', () => {
    let runs = 0;
    class Client extends Model {
      count = ++runs;
      @f(String) base!: string;
      url = new URL(this.base);
      @f(Number) port!: number;
      @f(Number) size!: number;
    }
    for (let round = 0; round < 3; round++) {
      expect(pathsOf(() => Client.from({ base: 1 }))).toEqual(['base']);
      expect(pathsOf(() => Client.from({ base: 'http://localhost/', size: 'x' }))).toEqual(['port', 'size']);
    }
    expect(runs).toBe(2);
    expect(() => requiredOf(Client)).toThrow(/jsonSchema of Client: .*'port'/);
  });

  test('a trial gets past the context, methods, bound methods and loops over this', () => {
    const called = vi.fn();
    class Api {
      user = { name: 'root' };
    }
    class Note extends Model {
      #api = contextOf(Api);
      @f(String) title!: string;
      @f(String) author = contextOf(Api).user.name;
      words = [...this.title.split(' ')];
      started = this.start();
      @f(Number) size!: number;
      @bound stop() {}
      start() {
        return called(this.#api);
      }
    }
    expect(requiredOf(Note)).toEqual(['title', 'size']);
    expect(called).not.toHaveBeenCalled();

    class Endless extends Model {
      depth = (() => {
        for (let node = this.parent; node; node = node.parent);
      })();
      @f(Number) size!: number;
    }
    expect(() => requiredOf(Endless)).toThrow(/'size'/);
  });

  test('a trial gets past code before super() that needs a real object', () => {
    class Cloning extends Model {
      @f(String) name!: string;
      @f(Number) size!: number;
      constructor(data) {
        super(structuredClone(data));
      }
    }
    expect([pathsOf(() => Cloning.from({ size: 'x' })), requiredOf(Cloning)]).toEqual(Array(2).fill(['name', 'size']));
  });

  describe('a promise that an initializer makes', () => {
    const connect = async (url) => new URL(url);
    class Client {
      constructor(url) {
        this.ready = connect(url);
      }
    }

    test.each([
      ['in a field', connect],
      ['in a list', (url) => [connect(url)]],
      ['in a map', (url) => new Map([['main', connect(url)]])],
      ['in an object that leads to many others', (url) => Object.assign(new Client(url), { all: globalThis })],
    ])('%s is not left to reject by a trial run or a failed build', async (_, start) => {
      class Service extends Model {
        @f(String) url!: string;
        ready = start(this.url);
        @f(Object) spare = start(this.url);
        @f(Number) port!: number;
      }
      const unhandled = await unhandledIn(() => {
        expect(requiredOf(Service)).toEqual(['url', 'port']);
        expect(pathsOf(() => Service.from({}))).toEqual(['url', 'port']);
        expect(pathsOf(() => Service.from({ url: 'bad' }))).toEqual(['port']);
      });
      expect(unhandled).toEqual([]);
    });

    test("nor by the run for a subclass's default, and the instance's own still rejects", async () => {
      class Child extends attributes({ url: String, port: Number }) {
        ready = connect(this.url);
        @f(Number) port = 80;
      }
      let outcome;
      const unhandled = await unhandledIn(() => {
        outcome = Child.from({ url: 'bad' }).ready.catch(({ name }) => name);
      });
      expect([unhandled, await outcome]).toEqual([[], 'TypeError']);
    });

    test('a query that starts when it is awaited is not started', () => {
      const then = vi.fn();
      class Report extends Model {
        query = { then };
        @f(Number) size!: number;
      }
      expect([requiredOf(Report), then.mock.calls]).toEqual([['size'], []]);
    });
  });

  test('fields and accessors may stand in any order', () => {
    const bodies = [];
    class FieldFirst extends Model {
      static roundTrip = true;
      @f(Number) a!: number;
      @f(Number) accessor b!: number;
      @f(Number) accessor c = 3;
      constructor(data) {
        super(data);
        bodies.push(this.c);
      }
    }
    class AccessorFirst extends FieldFirst {
      @f(Number) accessor d!: number;
      @f(Number) e!: number;
    }
    expect(pathsOf(() => FieldFirst.from({})).sort()).toEqual(['a', 'b']);
    expect([requiredOf(AccessorFirst).sort(), bodies]).toEqual([['a', 'b', 'd', 'e'], []]);
    const data = { a: '1', b: 2, other: true };
    expect([FieldFirst.from(data).toJSON(), bodies]).toEqual([data, [3]]);
    expect(AccessorFirst.from({ ...data, d: 4, e: 5 })).toMatchObject({ a: 1, b: 2, c: 3, d: 4, e: 5 });
  });

  describe('an accessor under another decorator gets what an assignment would give it', () => {
    const clamp = (value) => Math.max(0, value);
    const withSetter = (set) => (target) => ({
      init: clamp,
      set(value) {
        set(target, this, value);
      },
    });

    test.each([
      ['clamps', (target, self, value) => target.set.call(self, clamp(value))],
      [
        'clamps, and sets only a change',
        (target, self, value) => clamp(value) !== target.get.call(self) && target.set.call(self, clamp(value)),
      ],
    ])('where it %s', (_, set) => {
      const nonNegative = withSetter(set);
      class Stock extends Model {
        @nonNegative @f(Number) accessor count = 0;
        @nonNegative @f(Number) accessor spare = 2;
      }
      const built = [{}, { count: -5, spare: -5 }, { count: 5, spare: 5 }].map((data) => Stock.from(data));
      expect(built.map(({ count, spare }) => `${count} ${spare}`)).toEqual(['0 2', '0 0', '5 5']);
    });

    test.each([
      ['ignores assignments', () => {}],
      ['can be set only once', (target, self, value) => target.get.call(self) ?? target.set.call(self, value)],
    ])('but the data, where it %s', (_, set) => {
      const fixed = withSetter(set);
      class Stock extends Model {
        @fixed @f(Number) accessor count = 0;
      }
      expect(Stock.from({ count: 5 }).count).toBe(5);
    });
  });

  describe('under a class decorator that returns a subclass', () => {
    test("the names of the fields in that subclass's comments and strings do not count", () => {
      // A compiler would remove the comment.
      const replace = new Function(
        'seen',
        `return (cls) => class extends cls {
          constructor(data) { /* size, queue */ super(data); seen.push('size', "queue", \`size \${1} queue\`, /size|queue/); }
        }`,
      );
      const seen = [];
      const logged = replace(seen);
      @logged
      class Job extends Model {
        @f(Number) size!: number;
        @f(String) queue!: string;
      }
      expect([pathsOf(() => Job.from({ size: 'x' })), seen]).toEqual([['size', 'queue'], []]);
    });

    test('its constructor does not run on bad data, and every missing key is listed', () => {
      const seen = [];
      class Plain extends Model {
        constructor(data) {
          super(data);
          seen.push('parent');
        }
      }
      @replacing(seen)
      @replacing(seen)
      class Job extends Plain {
        @f(Number) size!: number;
        @f(String) queue!: string;
        @f(String) owner!: string;
      }
      expect(pathsOf(() => Job.from({ size: 'x' }))).toEqual(['size', 'queue', 'owner']);
      expect(seen).toEqual([]);
      const job = Job.from({ size: 1, queue: 'a', owner: 'b' });
      expect(seen).toEqual(['parent', job, job]);
    });

    test('a tag names the finished class, wherever the decorator stands', () => {
      const seen = [];
      @replacing(seen)
      @discriminator('kind')
      class Shape extends Model {}
      @replacing(seen)
      @variant('square')
      class Square extends Shape {
        @f(Number) side!: number;
      }
      @variant('round')
      @replacing(seen)
      @discriminator('style')
      class Round extends Shape {}
      @variant('dot')
      class Dot extends Round {}
      const square = Shape.from({ kind: 'square', side: '2' });
      expect([square.constructor, JSON.stringify(square)]).toEqual([Square, '{"kind":"square","side":2}']);
      expect(Shape.from({ kind: 'round', style: 'dot' })).toBeInstanceOf(Dot);
    });
  });

  describe("where a parent's constructor returns a proxy", () => {
    class Watched extends Model {
      @f(Number) id!: number;
      constructor(data) {
        super(data);
        // biome-ignore lint/correctness/noConstructorReturn: it is what is being tested.
        return new Proxy(this, {});
      }
    }

    test('fields and maps below it build', () => {
      class Child extends attributes({ name: String }, Watched) {
        @f(Number) size = 3;
      }
      expect({ ...Child.from({ id: 1, name: 'a' }) }).toEqual({ id: 1, name: 'a', size: 3 });
      expect(pathsOf(() => Child.from({ id: 1 }))).toEqual(['name']);
    });

    test('a build of the same class that has been given up does not lend its values', () => {
      class Fussy extends Watched {
        constructor(data) {
          super(data);
          if (this.id === 2) throw new Error('not this one');
          expect(() => new Child({ id: 2, name: 'inner' })).toThrow('not this one');
        }
      }
      class Child extends Fussy {
        @f(String) name!: string;
      }
      expect(new Child({ id: 1, name: 'outer' }).name).toBe('outer');
    });
  });

  test("a parent's constructor that returns another object is a TypeError", () => {
    class Swapping extends Model {
      constructor(data) {
        super(data);
        // biome-ignore lint/correctness/noConstructorReturn: it is what is being tested.
        return {};
      }
    }
    expect(() => attributes({ id: Number }, Swapping).from({ id: 1 })).toThrow(/returned another object/);
  });

  test('a build goes on after hundreds inside it have thrown', () => {
    class Failing extends Model {
      oops = JSON.parse('{');
      @f(Number) size!: number;
    }
    class Outer extends Model {
      @f(Number) first!: number;
      failures = Array.from({ length: 250 }, () => expect(() => new Failing({ size: 1 })).toThrow(SyntaxError)).length;
      @f(Number) last!: number;
    }
    expect({ ...new Outer({ first: 1, last: 2 }) }).toEqual({ first: 1, failures: 250, last: 2 });
  });
});
