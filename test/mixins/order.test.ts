import { readFileSync } from 'node:fs';
import { mix } from 'boundkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { define, FORMS, mixOnRoot, ordersOf } from './graph.js';

/** Checks a line such as `A() B(A) = BA`: classes with their bases as Python lists them, then the last one's order. */
function check(line, formOf) {
  const [classes, order] = line.split(' = ');
  const graph = Object.fromEntries(
    [...classes.matchAll(/(\w)\((\w*)\)/g)].map(([, name, bases]) => [name, [...bases]]),
  );
  const build = () => mixOnRoot(Object.values(define(graph, formOf)).at(-1));
  if (order === 'contradictory') expect(build, line).toThrow(/no order of/);
  else expect(ordersOf(build()), line).toEqual([[...order], [...order]]);
}

// After the diamond, these are the examples in Python's "The Python 2.3 Method Resolution Order".
test.each([
  'A() B(A) C(A) D(BC) = DBCA',
  'F() E() D() C(DF) B(DE) A(BC) = ABCDEF',
  'F() E() D() C(DF) B(ED) A(BC) = ABECDF',
  'A() B() C() D() E() K(ABC) L(DBE) M(DA) Z(KLM) = ZKLMDABCE',
  'X() Y() A(XY) B(YX) C(AB) = contradictory',
  'F() E(F) G(FE) = contradictory',
  'F() E(F) G(EF) = GEF',
])('%s', (line) => check(line));

const lines = readFileSync(new URL('python-orders.txt', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/);

test('agrees with CPython on 300 random graphs', () => {
  expect(lines).toHaveLength(300);
  for (const line of lines) check(line);
});

test('agrees with CPython for any mixture of mixins, plain functions and family members', () => {
  const form = fc.constantFrom(...Object.values(FORMS));
  const mixture = fc.record(Object.fromEntries([...'ABCDEFGHI'].map((name) => [name, form])));
  const mixtures = fc.sample(mixture, { seed: 6, numRuns: lines.length });
  for (const [at, line] of lines.entries()) check(line, (name) => mixtures[at][name]);
});

test("mix(Base, A, B) is Python's (B, A, Base), and a contradiction names the mixins", () => {
  const { A, B, C } = define({ A: [], B: [], C: ['A'] });
  expect(ordersOf(mixOnRoot(A, B))[0]).toEqual(['B', 'A']);
  expect(() => mixOnRoot(B, C, A)).toThrow(TypeError);
  expect(() => mixOnRoot(B, C, A)).toThrow(/^mix: no order of C, A /);
});

test('what the base has stays where it is, unless a mixin needs it elsewhere', () => {
  const { A, B, C, D } = define({ A: [], B: [], C: ['B', 'A'], D: [] });
  expect(ordersOf(mix(mixOnRoot(A), D, A, C))[0]).toEqual(['C', 'B', 'D', 'A']);
  expect(() => mix(mixOnRoot(B, A), C)).toThrow(/no order of C, B, A .*base/);
  expect(() => mix(mixOnRoot(B), C)).toThrow(/no order of C, B, A .*base/);
});

test('each mixin appears once, local order and monotonicity hold, and super visits exactly mro', () => {
  const names = [...'ABCDEFGHIJ'];
  const graphs = fc.tuple(
    ...names.map((_, at) => fc.shuffledSubarray(names.slice(0, at), { maxLength: Math.min(at, 3) })),
  );
  let checked = 0;
  fc.assert(
    fc.property(graphs, (lists) => {
      const graph = {};
      for (const [at, bases] of lists.entries()) {
        try {
          graph[names[at]] = bases;
          define(graph);
        } catch (error) {
          expect(error.message).toMatch(/no order of/);
          graph[names[at]] = [];
        }
      }
      const mixins = define(graph);
      const ancestry = (name) => [name, ...graph[name].flatMap(ancestry)];
      for (const [name, bases] of Object.entries(graph)) {
        const [order, visited] = ordersOf(mixOnRoot(mixins[name]));
        const within = (list) => order.filter((each) => list.includes(each));
        expect(visited).toEqual(order);
        expect([...order].sort()).toEqual([...new Set(ancestry(name))].sort());
        expect(within([name, ...bases])).toEqual([name, ...bases]);
        for (const [parentOrder] of bases.map((base) => ordersOf(mixOnRoot(mixins[base]))))
          expect(within(parentOrder)).toEqual(parentOrder);
        if (bases.length > 1) checked++;
      }
    }),
    { seed: 6, numRuns: 60 },
  );
  expect(checked).toBeGreaterThan(100);
});
