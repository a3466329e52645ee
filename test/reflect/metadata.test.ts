import { attributes, classFactory, listOf, Model, mix, mixin, staticFactory } from 'boundkit';
import { metadata, reflectable } from 'boundkit/reflect';
import { plainToInstance } from 'class-transformer';
import { expect, test } from 'vitest';

const typeOf = (cls, name) => Reflect.getMetadata('design:type', cls.prototype, name);

test('@metadata is readable on a class and on every kind of member, before any instance exists', () => {
  @reflectable
  @metadata('role', 'class')
  class Users {
    @metadata('role', 'field') field = 1;
    @metadata('role', 'accessor') accessor value = 1;
    @metadata('role', 'outer') @metadata('role', 'inner') @metadata('other', 1) method() {}
    @metadata('role', 'getter') get getter() {
      return 1;
    }
    @metadata('role', 'static') static method() {}
  }
  const roles = ['field', 'value', 'method', 'getter'].map((name) =>
    Reflect.getMetadata('role', Users.prototype, name),
  );
  expect(roles).toEqual(['field', 'accessor', 'outer', 'getter']);
  expect([Reflect.getMetadata('role', Users), Reflect.getMetadata('role', Users, 'method')]).toEqual([
    'class',
    'static',
  ]);
  expect(Reflect.getMetadata('other', new Users(), 'method')).toBe(1);
});

test("a subclass inherits, and never changes its parent's", () => {
  @reflectable
  class Parent extends Model {
    @metadata('role', 'parent') @staticFactory(Date) at!: unknown;
    @metadata('role', 'kept') @staticFactory(Number) size!: unknown;
  }
  @reflectable
  class Child extends Parent {
    @metadata('role', 'child') @staticFactory(String) at!: unknown;
    @staticFactory((raw) => raw) size!: unknown;
  }
  const view = (cls) =>
    ['at', 'size'].flatMap((name) => [Reflect.getMetadata('role', cls.prototype, name), typeOf(cls, name)]);
  expect(view(Child)).toEqual(['child', String, 'kept', undefined]);
  expect(view(Parent)).toEqual(['parent', Date, 'kept', Number]);
  expect(Reflect.hasOwnMetadata('role', Child.prototype, 'size')).toBe(false);
});

test('design:type covers both forms, and only factories that are types', () => {
  class Inner extends Model {}
  @reflectable
  class Outer extends attributes({
    big: BigInt,
    url: URL,
    inner: Inner,
    list: listOf(Inner),
    named: classFactory('parse'),
  }) {
    @staticFactory(Boolean) on = false;
    @metadata('design:type', Array) @staticFactory(Set) stated!: unknown;
  }
  const names = ['big', 'url', 'inner', 'on', 'list', 'named', 'stated'];
  expect(names.map((name) => typeOf(Outer, name))).toEqual([BigInt, URL, Inner, Boolean, undefined, undefined, Array]);
  expect(typeOf(reflectable(attributes({ at: Date })), 'at')).toBe(Date);
});

test("a mixin's @metadata is published by the class that uses it", () => {
  const Routed = mixin(
    (Base) =>
      class extends Base {
        @metadata('route', '/list') list() {}
      },
  );
  class Entity {}
  @reflectable
  class Users extends mix(Entity, Routed) {}
  expect(Reflect.getMetadata('route', Users.prototype, 'list')).toBe('/list');
  expect(Reflect.getMetadata('route', Entity.prototype, 'list')).toBeUndefined();
});

test("class-transformer's implicit conversion reads design:type", () => {
  @reflectable
  class Limits extends Model {
    @staticFactory(Number) most = 0;
  }
  @reflectable
  class Query extends Model {
    @staticFactory(Date) since = new Date(0);
    @staticFactory(Limits) limits = new Limits();
  }
  const query = plainToInstance(
    Query,
    { since: '2020-01-01T00:00:00Z', limits: { most: '5' } },
    { enableImplicitConversion: true },
  );
  expect(query).toStrictEqual(new Query({ since: '2020-01-01', limits: { most: 5 } }));
});

test('misuse is named', () => {
  expect(() => metadata('a', 1)({}, 'name')).toThrow(/@metadata on 'name': .*experimentalDecorators/);
  expect(() => reflectable({})).toThrow(/reflectable: .*a class/);
  expect(
    () =>
      class {
        @reflectable method() {}
      },
  ).toThrow(/@reflectable on 'method': .*class/);
});

test("a parent's explicit design:type stands until the attribute is redeclared", () => {
  @reflectable
  class Parent extends Model {
    @metadata('design:type', String) @staticFactory(Date) at!: unknown;
    @metadata('design:type', Array) @staticFactory(listOf(Date)) all!: unknown;
  }
  @reflectable
  class Child extends Parent {
    @staticFactory((raw) => raw) all!: unknown;
  }
  expect([typeOf(Child, 'at'), typeOf(Child, 'all')]).toEqual([String, undefined]);
});

test('what Reflect.defineMetadata has stated is not hidden', () => {
  class Grandparent extends attributes({ at: Date, all: listOf(Date), size: Number }) {
    @metadata('role', 'declared') list() {}
  }
  class Parent extends Grandparent {
    @staticFactory(Number) own = 0;
  }
  class Child extends Parent {}
  Reflect.defineMetadata('design:type', Array, Grandparent.prototype, 'all');
  for (const name of ['at', 'own']) Reflect.defineMetadata('design:type', String, Parent.prototype, name);
  Reflect.defineMetadata('role', 'stated', Parent.prototype, 'list');
  reflectable(Child);
  expect(['all', 'at', 'own', 'size'].map((name) => typeOf(Child, name))).toEqual([Array, String, String, Number]);
  expect(Reflect.getMetadata('role', Child.prototype, 'list')).toBe('stated');
});
