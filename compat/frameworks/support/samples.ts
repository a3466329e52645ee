// The kinds of model whose JSON Schema a framework can spoil when it rewrites it, or moves it into a document.

import {
  attributes,
  discriminator,
  type Factory,
  lazy,
  listOf,
  Model,
  oneOf,
  optional,
  recordOf,
  staticFactory,
  variant,
} from 'boundkit';
import { z } from 'zod';

class Point extends attributes({ x: Number, y: staticFactory(Number, { default: 0 }) }) {}

class Route extends attributes({ start: Point, stops: listOf(Point), named: optional(recordOf(Point)) }) {}

class Reading extends attributes({
  value: staticFactory(Number, { nullable: true }),
  unit: oneOf('m', 'ft', null),
  at: staticFactory(Point, { nullable: true }),
}) {}

class Account extends attributes({
  id: oneOf(String, Number),
  displayName: staticFactory(z.string().min(2), { path: ['profile', 'name'] }),
  lastSeen: Date,
}) {
  static keyStyle = 'snake_case';
}

class Shape extends Model {}
discriminator('kind')(Shape);
variant('circle')(class Circle extends attributes({ radius: Number }, Shape) {});
variant('line')(class Line extends attributes({ to: Point }, Shape) {});

class Drawing extends attributes({
  main: Shape,
  others: listOf(Shape),
  mask: staticFactory(Shape, { nullable: true }),
}) {}

/** Its input and its output differ at every level: one has the secret, and the other always has the children. */
class Folder extends attributes({
  name: String,
  pin: staticFactory(String, { secret: true }),
  children: staticFactory(listOf(lazy((): Factory<object> => Folder)), { default: () => [] }),
  link: optional(
    lazy((): Factory<object> => Folder),
    { nullable: true },
  ),
}) {}

/** Another module's class of the same name. */
const Namesake: typeof Model = class Folder extends attributes({
  size: Number,
  parent: optional(lazy((): Factory<object> => Namesake)),
}) {};

class Formula extends Model {}
discriminator('op')(Formula);
variant('value')(class Value extends attributes({ value: Number }, Formula) {});
variant('sum')(class Sum extends attributes({ terms: listOf(Formula) }, Formula) {});

export interface Sample {
  readonly name: string;
  readonly model: typeof Model;
  readonly good: Record<string, unknown>;
  /** Each has one fault, which both the input and the output schema must find. */
  readonly bad: Record<string, unknown>[];
}

const point = { x: 1, y: 2 };
const circle = { kind: 'circle', radius: 1 };
const folder = (name: unknown, ...children: object[]) => ({ name, pin: '1234', children, link: null });
const sum = (...terms: object[]) => ({ op: 'sum', terms });

export const samples: Sample[] = [
  {
    name: 'nested',
    model: Route,
    good: { start: { x: 1 }, stops: [point], named: { home: point } },
    bad: [
      { start: {}, stops: [] },
      { start: point, stops: [{ x: '1', y: 2 }] },
      { start: point, stops: [], named: { home: 1 } },
    ],
  },
  {
    name: 'nullable',
    model: Reading,
    good: { value: null, unit: null, at: null },
    bad: [
      { value: 'none', unit: 'm', at: point },
      { value: 1, unit: 'km', at: point },
      { value: 1, unit: 'm', at: {} },
    ],
  },
  {
    name: 'renamed',
    model: Account,
    good: { id: 7, profile: { name: 'admin' }, last_seen: '2030-01-02T03:04:05Z' },
    bad: [
      { id: true, profile: { name: 'admin' }, last_seen: '2030-01-02T03:04:05Z' },
      { id: 7, profile: { name: 'a' }, last_seen: '2030-01-02T03:04:05Z' },
      { id: 7, profile: { name: 'admin' }, lastSeen: '2030-01-02T03:04:05Z' },
    ],
  },
  {
    name: 'variants',
    model: Shape,
    good: { kind: 'line', to: point },
    bad: [{ kind: 'line', radius: 1 }, { kind: 'square', radius: 1 }, { radius: 1 }],
  },
  {
    name: 'nested-variants',
    model: Drawing,
    good: { main: circle, others: [{ kind: 'line', to: point }], mask: null },
    bad: [
      { main: { kind: 'circle' }, others: [], mask: null },
      { main: circle, others: [null], mask: circle },
    ],
  },
  {
    name: 'recursive',
    model: Folder,
    good: folder('a', folder('b', { name: 'c', pin: '1234', link: folder('d') })),
    bad: [folder('a', folder('b', folder(3))), { ...folder('a'), link: 'b' }],
  },
  {
    name: 'recursive-namesake',
    model: Namesake,
    good: { size: 1, parent: { size: 2, parent: { size: 3 } } },
    bad: [{ size: 1, parent: { size: 2, parent: {} } }],
  },
  {
    name: 'recursive-variants',
    model: Formula,
    good: sum(sum({ op: 'value', value: 1 })),
    bad: [sum(sum({ op: 'value', value: '1' })), sum(sum({ op: 'product', terms: [] }))],
  },
];
