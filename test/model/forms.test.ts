import { attributes, lazy, listOf, mapOf, oneOf, optional, recordOf, schemaOf, staticFactory } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { errorOf, inBothForms, pathsOf, readAs } from './issues.js';

const TEXT = { source: 'text' };
const query = (text) => new URLSearchParams(text);
const emptyFile = () => new File([], '');

inBothForms((model) => {
  describe('a nested name that no attribute reads', () => {
    const Inner = model({ b: Number });
    const map = { a: optional(Inner), tags: staticFactory(listOf(String), { default: () => [] }) };

    test('is an issue that names qs and key, to from, to new and to a partial schema', () => {
      const Form = model(map);
      const form = query('a.b=1&tags[]=x');
      const all = [
        errorOf(() => Form.from(form)),
        errorOf(() => new Form(form)),
        schemaOf(Form, { partial: true })['~standard'].validate(form),
      ];
      for (const { issues } of all) {
        expect(issues).toEqual([
          { path: ['a.b'], message: expect.stringMatching(/qs.*key/) },
          { path: ['tags[]'], message: expect.stringMatching(/qs.*key/) },
        ]);
      }
    });

    test.each([
      ['a map', optional(mapOf(String))],
      ['a record', optional(recordOf(String))],
      ['a lazy model', optional(lazy(() => Inner))],
      ['a choice', optional(oneOf(String, listOf(String)))],
      ['a path', optional(Number, { path: ['a', 'b'] })],
    ])('is an issue for %s', (_, a) => {
      expect(pathsOf(() => model({ a }).from(query('a=&a[b]=1&a.c=2')))).toEqual(['a[b]', 'a.c']);
    });

    test('is one issue, however many attributes share the key and whatever unknownKeys says', () => {
      class Form extends model({ ...map, more: optional(listOf(String), { key: 'tags' }) }) {
        static unknownKeys = 'reject';
      }
      expect(pathsOf(() => Form.from(query('tags[]=x')))).toEqual(['tags[]']);
    });

    test('is ignored where it continues no absent model or collection', () => {
      const Form = model({ ...map, go: optional(String) });
      expect(Form.from(query('go.x=1&ab.c=1&tags=a&tags[]=b')).tags).toEqual(['a']);
      expect(Form.from({ 'tags[]': 'x' }, TEXT).tags).toEqual([]);
    });

    test('is read by an attribute that has it as its key', () => {
      const Form = model({ ...map, picked: staticFactory(listOf(String), { key: 'tags[]' }) });
      expect(Form.from(query('tags[]=x')).picked).toEqual(['x']);
    });
  });

  test('from text, an empty file input is absent in a plain object too', () => {
    const Form = model({ scan: optional(File), pages: optional(listOf(File)), more: listOf(File) });
    const file = new File([], 'empty.txt');
    const read = Form.from({ scan: emptyFile(), pages: [emptyFile()], more: [emptyFile(), file] }, TEXT);
    expect([read.scan, read.pages, read.more.map(({ name }) => name)]).toEqual([undefined, undefined, ['empty.txt']]);
    expect(pathsOf(() => Form.from({ more: emptyFile() }, TEXT))).toEqual(['more']);
    expect(Form.from({ scan: emptyFile(), more: [] }).scan).toBeInstanceOf(File);
  });

  test('source: null gives the default inside a build that has a source', () => {
    const Server = model({ port: Number });
    const build = (source) =>
      class extends model({}) {
        server = Server.from({ port: '80' }, { source });
      }.from({}, { source: 'json' });
    expect(build(null).server.port).toBe(80);
    expect(pathsOf(() => build(undefined))).toEqual(['port']);
  });
});

describe('from text, an object that has only indexes as keys', () => {
  const Guest = attributes({ n: optional(String) });
  const indexed = { 25: 'b', 1: 'a' };

  test.each([
    [listOf(String), indexed, ['a', 'b']],
    [listOf(String), { 9999999999: 'b', 5000000000: 'a' }, ['a', 'b']],
    [listOf(Number, { separator: ',' }), { 0: '1,2', 30: '3' }, [1, 2, 3]],
    [listOf(listOf(String)), { 21: indexed }, [['a', 'b']]],
    [listOf(Guest), { 1: { n: 'a' }, 25: { n: 'b' } }, [new Guest({ n: 'a' }), new Guest({ n: 'b' })]],
    [oneOf(String, listOf(String)), indexed, ['a', 'b']],
    [Set, indexed, new Set(['a', 'b'])],
    [staticFactory(String, { path: ['value', 0] }), { 0: 'a', 21: 'b' }, 'a'],
  ])('is the list of its values: %#', (factory, raw, value) => {
    expect(readAs(factory, raw, TEXT)).toEqual(value);
  });

  test.each([
    [listOf(recordOf(String)), [indexed]],
    [listOf(lazy(() => oneOf(Number, mapOf(String)))), [new Map(Object.entries(indexed))]],
    [oneOf(listOf(String), recordOf(String)), indexed],
    [oneOf(oneOf(Number, listOf(String)), mapOf(String)), new Map(Object.entries(indexed))],
  ])('stays an object where an item or a choice is a record or a map: %#', (factory, value) => {
    expect(readAs(factory, indexed, TEXT)).toEqual(value);
  });

  test('is a lone item if it is empty or has another key, and no list from any other source', () => {
    for (const raw of [{}, { 0: 'a', n: undefined }, { '01': 'a' }]) {
      expect(readAs(listOf(Guest), raw, TEXT)).toEqual([new Guest({})]);
    }
    expect(pathsOf(() => readAs(listOf(String), indexed))).toEqual(['value']);
  });
});
