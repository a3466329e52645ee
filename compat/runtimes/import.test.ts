import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { createProject, packed } from '../support/project.js';
import { run } from '../support/run.js';

describe.each(['import', 'require'])('loading with %s', (way) => {
  const probe = (name) => run(createProject({ fixtures: ['hosts'] }), process.execPath, `src/${name}.js`, way);

  /** What an entry refers to outside its own files, lazily or not. */
  async function outsideImports(entry, conditions) {
    const { metafile } = await build({
      stdin: { contents: `${way}('${entry}')`, resolveDir: packed() },
      absWorkingDir: packed(),
      bundle: true,
      platform: 'node',
      conditions,
      metafile: true,
      write: false,
    });
    const own = Object.entries(metafile.inputs).filter(([path]) => path.startsWith('node_modules/boundkit/'));
    expect(own.length).toBeGreaterThan(0);
    const names = own.flatMap(([, { imports }]) => imports.map(({ original, path }) => original ?? path));
    return [...new Set(names)].filter((name) => !name.startsWith('.'));
  }

  test('creates no WeakRef or FinalizationRegistry', () => {
    const { imported, subscribed } = JSON.parse(probe('count-weak'));
    expect(imported).toEqual({ WeakRef: 0, FinalizationRegistry: 0 });
    expect(Math.min(subscribed.WeakRef, subscribed.FinalizationRegistry)).toBeGreaterThan(0);
  });

  test('works where they are absent', () => {
    expect(probe('without-weak')).toBe('passed');
  });

  test('makes handles disposable by a Symbol.dispose that is defined later', () => {
    expect(probe('late-dispose')).toBe('passed');
  });

  test('changes nothing global but Symbol.metadata', () => {
    expect(JSON.parse(probe('global-effects'))).toEqual(['Symbol.metadata']);
  });

  test.each([
    ['boundkit', []],
    ['boundkit/reflect', ['reflect-metadata']],
    ['boundkit/node', ['node:inspector', 'node:vm']],
  ])('%s loads only %j', async (entry, expected) => {
    // Node's files, and then a bundler's.
    expect(await outsideImports(entry, [])).toEqual(expected);
    expect(await outsideImports(entry, ['module'])).toEqual(expected);
  });
});
