import { EventEmitter } from 'node:events';
import {
  addMethod,
  bind,
  bindAll,
  bound,
  definingClass,
  describeMember,
  isOverridden,
  membersOf,
  mro,
  overriddenMethods,
  override,
  VerboseMethod,
} from 'boundkit';
import { describe, expect, test } from 'vitest';

const trap = () => expect.unreachable('A getter ran.');
class Animal {
  overriddenInConstructor = isOverridden(this, 'speak');
  speak() {}
  eat() {}
  @bound sleep() {}
  get legs() {
    return trap();
  }
  get tail() {
    return trap();
  }
  static create() {}
  @bound static find() {}
}
class Dog extends Animal {
  speak() {}
  fetch() {}
  get legs() {
    return trap();
  }
  static create() {}
}
class Puppy extends Dog {}

describe('isOverridden', () => {
  test('compares the nearest definition with the farthest', () => {
    for (const target of [new Puppy(), Puppy.prototype]) {
      const names = ['speak', 'legs', 'eat', 'sleep', 'tail', 'fetch', 'absent'];
      expect(names.filter((name) => isOverridden(target, name))).toEqual(['speak', 'legs']);
      expect(overriddenMethods(target)).toEqual(['speak', 'legs']);
    }
    expect([overriddenMethods(Puppy), overriddenMethods(Animal)]).toEqual([['create'], []]);
  });

  test('or with the one that a base has', () => {
    const puppy = new Puppy();
    expect([isOverridden(puppy, 'speak', Dog), isOverridden(puppy, 'speak', Animal)]).toEqual([false, true]);
    expect([isOverridden(Puppy, 'create', Dog), isOverridden(Puppy, 'create', Animal)]).toEqual([false, true]);
    expect(isOverridden(puppy, 'fetch', Animal)).toBe(false);
    expect(isOverridden({ speak() {} }, 'speak', Animal)).toBe(true);
    expect(overriddenMethods(puppy, Dog)).toEqual([]);
  });

  test('works inside a base constructor', () => {
    expect([new Animal().overriddenInConstructor, new Dog().overriddenInConstructor]).toEqual([false, true]);
  });

  test('counts an assignment, but not binding or the same function again', () => {
    const animal = new Animal();
    const after = (value) => isOverridden(Object.assign(animal, { eat: value }), 'eat');
    const { eat } = Animal.prototype;
    expect([eat, bind(animal, eat), eat.bind(animal)].map(after)).toEqual([false, false, false]);
    expect([() => {}, bind(new Animal(), eat), animal.speak.bind(animal), undefined].map(after)).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(overriddenMethods(bindAll(new Dog()))).toEqual(['speak', 'legs']);
  });

  test('counts an override only while it is active, wherever it is', () => {
    const animal = new Animal();
    for (const [target, name] of [
      [animal, 'sleep'],
      [Animal.prototype, 'sleep'],
      [Animal.prototype, 'eat'],
    ]) {
      const trace = new VerboseMethod(target, name);
      expect(isOverridden(animal, name)).toBe(true);
      trace.drop();
      expect(isOverridden(animal, name)).toBe(false);
    }
    const handle = override(animal, 'eat', () => {});
    Object.freeze(animal);
    handle.drop();
    expect(isOverridden(animal, 'eat')).toBe(false);
  });

  test('an added method overrides nothing', () => {
    const animal = new Animal();
    addMethod(animal, 'fly', () => {});
    expect([isOverridden(animal, 'fly'), definingClass(animal, 'fly')]).toEqual([false, undefined]);
  });

  test('a new setter alone counts', () => {
    const { get } = Object.getOwnPropertyDescriptor(Animal.prototype, 'tail');
    expect(isOverridden(Object.defineProperty(new Animal(), 'tail', { get, set() {} }), 'tail')).toBe(true);
  });
});

test('definingClass finds the body that supplies a member, through bindings and overrides', () => {
  const puppy = new Puppy();
  override(puppy, 'speak', () => {});
  puppy.fetch = puppy.fetch.bind(puppy);
  const names = ['speak', 'fetch', 'eat', 'sleep', 'legs', 'toString', 'overriddenInConstructor', 'absent'];
  expect(names.map((name) => definingClass(puppy, name))).toEqual([
    Dog,
    Dog,
    Animal,
    Animal,
    Dog,
    Object,
    undefined,
    undefined,
  ]);
  expect([definingClass(Puppy, 'create'), definingClass(Puppy, 'find')]).toEqual([Dog, Animal]);
});

test('describeMember and membersOf tell kinds apart', () => {
  const member = (name, kind, own = false, bound = false) => ({ name, kind, own, bound });
  expect(membersOf(new Puppy())).toEqual([
    member('sleep', 'method', true, true),
    member('overriddenInConstructor', 'value', true),
    member('speak', 'method'),
    member('fetch', 'method'),
    member('legs', 'accessor'),
    member('eat', 'method'),
    member('tail', 'accessor'),
  ]);
  expect(membersOf(Dog)).toEqual([member('create', 'method', true), member('find', 'method', false, true)]);
  expect(describeMember({ cls: Dog }, 'cls').kind).toBe('value');
  expect(describeMember(new Dog(), 'absent')).toBeUndefined();
  expect(membersOf(Object.assign(Object.create(null), { a: 1 }))).toEqual([member('a', 'value', true)]);
});

test('mro lists the ancestors, old-style ones too', () => {
  expect(mro(Puppy)).toEqual([Puppy, Dog, Animal]);
  function Old() {}
  Object.setPrototypeOf(Old.prototype, EventEmitter.prototype);
  expect(mro(Old)).toEqual([Old, EventEmitter]);
  expect(mro(Object)).toEqual([]);
});

test('misuse is named', () => {
  expect(() => mro(new Dog())).toThrow(/mro: .*a class/);
  expect(() => isOverridden(null, 'x')).toThrow(/isOverridden: the target/);
  expect(() => isOverridden({}, 'x', {})).toThrow(/isOverridden: the base/);
  expect(() => describeMember({})).toThrow(/describeMember: the name/);
});

test('binding a @bound method again, natively, overrides nothing', () => {
  const animal = new Animal();
  animal.sleep = animal.sleep.bind(animal);
  expect([isOverridden(animal, 'sleep'), definingClass(animal, 'sleep')]).toEqual([false, Animal]);
});

test('a replaced arrow field is not seen as overridden, and a @bound method in its place is', () => {
  class Widget {
    arrow = () => {};
    @bound method() {}
  }
  class Fancy extends Widget {
    arrow = () => {};
    method() {}
  }
  const assigned = Object.assign(new Widget(), { arrow() {}, method() {} });
  expect([overriddenMethods(new Fancy()), overriddenMethods(assigned)]).toEqual([['method'], ['method']]);
});
