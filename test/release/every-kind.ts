// A model with every kind of value that `toPlain` writes. `format-1.txt` is what release 0.1.0 wrote for `DATA`.

import { attributes, classFactory, discriminator, lazy, listOf, Model, mapOf, staticFactory, variant } from 'boundkit';
import { z } from 'zod';

@discriminator('kind', { fallback: () => OtherShape })
export class Shape extends Model {}

@variant('square', 'box')
export class Square extends Shape {
  @staticFactory(Number) side!: number;
}

@variant(3)
@discriminator('style')
export class Triangle extends Shape {}

@variant('right')
export class RightTriangle extends attributes({ legs: listOf(Number) }, Triangle) {}

export class OtherShape extends Shape {}

export class Folder extends Model {
  @staticFactory(String) name!: string;
  @staticFactory(listOf(lazy(() => Folder))) children: Folder[] = [];
}

export class Point {
  constructor({ x, y }) {
    Object.assign(this, { x, y });
  }
}

export class Money {
  constructor(text) {
    this.cents = Math.round(Number(text) * 100);
  }
  toJSON() {
    return (this.cents / 100).toFixed(2);
  }
}

const Mapped = attributes({
  text: String,
  number: Number,
  flag: Boolean,
  big: BigInt,
  date: Date,
  url: URL,
  pattern: RegExp,
  set: Set,
  array: Array,
  object: Object,
  bytes: Uint8Array,
  floats: Float64Array,
  longs: BigInt64Array,
  point: Point,
  money: Money,
  dates: listOf(Date),
  grid: listOf(listOf(Number)),
  ports: mapOf(Number),
  shapes: listOf(Shape),
  folder: Folder,
  schema: z.object({ level: z.enum(['debug', 'info']), tags: z.array(z.string()) }),
  anything: (raw) => raw,
  renamed: staticFactory(String, { key: 'source key' }),
  nothing: staticFactory(String, { nullable: true }),
  absent: staticFactory(String, { optional: true }),
  defaulted: staticFactory(Number, { default: 80 }),
  counts: Map,
});

export class EveryKind extends Mapped {
  @classFactory('parseAddress', { serialize: (parts) => parts.join(':') }) address!: string[];
  @staticFactory(Number) initialized = 3;
  @staticFactory(String) #token!: string;

  get token() {
    return this.#token;
  }

  static parseAddress(text) {
    return text.split(':');
  }
}

export const DATA = {
  text: 'é "quoted" \n 😀',
  number: '-1.5e-7',
  flag: 'yes',
  big: '123456789012345678901234567890',
  date: '2015-09-04 07:53:04.120+02:00',
  url: 'https://example.com/a b?q=1#top',
  pattern: '^a/b+$',
  set: ['a', 1],
  array: [1, null, ['x']],
  object: { nested: { deep: true } },
  bytes: [0, 127, 255],
  floats: [0.1, -2],
  longs: ['9007199254740993'],
  point: { x: 1, y: 2 },
  money: '19.9',
  dates: ['2020-01-02'],
  grid: [[1, '2'], []],
  ports: JSON.parse('{"http":"80","__proto__":1}'),
  shapes: [{ kind: 'box', side: 2 }, { kind: 3, style: 'right', legs: [3, 4] }, { kind: 'blob' }],
  folder: { name: 'a', children: [{ name: 'b' }] },
  schema: { level: 'info', tags: ['x'] },
  anything: [{ a: 1 }],
  'source key': 'r',
  nothing: null,
  counts: [['a', 1]],
  address: 'de:ad',
  token: 't',
};
