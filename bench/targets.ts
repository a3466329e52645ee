import type { CaseName } from './cases/index.js';

export interface Comparison {
  readonly work: string;
  readonly case: CaseName;
  readonly ours: string;
  readonly peer: string;
  /** The most that our time may be, as a share of the peer's. A comparison without one is only reported. */
  readonly most?: number;
  /** Whether to time each side alone too, and report the method that is worse for us. */
  readonly alsoAlone?: boolean;
}

const row = (work: string, name: CaseName, ours: string, peer: string, most?: number): Comparison => ({
  work,
  case: name,
  ours,
  peer,
  most,
});

const bothWays = (each: Comparison): Comparison => ({ ...each, alsoAlone: true });

export const comparisons: Comparison[] = [
  row('from, by attributes()', 'from', 'attributes()', 'zod', 0.75),
  row('from, after twenty other shapes', 'from', 'attributes(), among other models', 'zod, among other schemas', 0.75),
  row('from, with the classes in a function', 'from', 'attributes(), in a function', 'zod', 0.75),
  bothWays(row('from, a map that extends a map', 'inherited', 'on a map', 'zod', 1)),
  bothWays(row('from, a map that extends a map', 'inherited', 'on a map', 'one map', 1.3)),
  row('from, one of three variants', 'dispatch', 'boundkit', 'zod', 1),
  bothWays(row('from, ten decorated fields (tsc)', 'decorated', 'boundkit', 'idle decorators', 1.5)),
  bothWays(row('from, by decorators (tsc)', 'from', 'decorators, tsc', 'idle decorators', 1.5)),
  row('One bad value, through schemaOf', 'badValue', 'boundkit', 'zod', 10),
  row('A bad value and a missing key, caught', 'badBuild', 'boundkit', 'zod', 1),
  row('from, by decorators (tsc)', 'from', 'decorators, tsc', 'class-transformer', 0.1),
  row('from, code generation off', 'from', 'attributes(), no codegen', 'class-transformer', 0.1),
  row('Construct with five @bound', 'bound', '@bound', 'auto-bind', 1.2),
  row('Construct with five @lazyBound', 'bound', '@lazyBound', 'auto-bind', 0.25),
  row('Read a cached getter', 'cachedRead', '@cached', 'typescript-memoize', 0.6),
  row('Construct, and read a cached getter', 'cachedFirstRead', '@cached', 'typescript-memoize', 0.5),
  row('A cached call with one string', 'cachedCall', '@cached', 'typescript-memoize', 0.8),
  row('Call through around', 'aroundCall', 'around', 'monkey-around', 1.25),
  row('around, then drop()', 'aroundDrop', 'around, drop', 'monkey-around', 0.9),
  row('Call through VerboseMethod', 'trace', 'VerboseMethod', 'tinyspy', 0.5),
  row("A sibling's call", 'sibling', 'one overridden', 'nothing overridden', 1.1),
  row('Emit to ten, many in a job', 'emitBurst', 'EventManager', 'eventemitter3', 1.25),
  row('Emit to ten, one in a job', 'emitOnce', 'EventManager', 'WeakRef loop', 1.5),
  row('Emit to ten, one in a job', 'emitOnce', 'EventManager', 'eventemitter3', 2),
  row('Emit to ten, one in a job, with the job', 'emitJob', 'EventManager', 'eventemitter3', 2),
  row('Construct through three mixins', 'mixins', 'mix', 'by hand', 1.2),
  row('from, by attributes()', 'from', 'attributes()', 'by hand'),
  row('from, by attributes()', 'from', 'attributes()', 'valibot'),
  row('from, by attributes()', 'from', 'attributes()', 'arktype'),
  row('from, by decorators (tsc)', 'from', 'decorators, tsc', 'zod'),
  row('from, by decorators (esbuild)', 'from', 'decorators, esbuild', 'class-transformer'),
  row('from, rejecting unknown keys', 'strict', 'boundkit', 'zod'),
  row('from, a list of ten numbers', 'list', 'boundkit', 'zod'),
  row('from, a map on a foreign base', 'inherited', 'on a foreign base', 'zod'),
  row('toPlain', 'toPlain', 'boundkit', 'class-transformer'),
  row('Construct with five @lazyBound, and read one', 'bound', '@lazyBound, one read', 'auto-bind'),
  row('Construct with five @lazyBound, and read all', 'bound', '@lazyBound, five reads', 'auto-bind'),
  row('A loop that only copies, by hand', 'from', 'by hand, in a loop', 'class-transformer'),
  bothWays(row('Decorators that only check types, by hand', 'from', 'decorators by hand', 'idle decorators')),
  row('Five hidden bound methods, by hand', 'bound', 'by hand', 'auto-bind'),
  row('A hidden wrapper and its removal, by hand', 'aroundDrop', 'by hand', 'monkey-around'),
  row('Construct through three mixins', 'mixins', 'mix', 'ts-mixer'),
];
