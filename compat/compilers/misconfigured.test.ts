import { expect, test } from 'vitest';
import { read } from '../support/files.js';
import { SUPPORTED_TSC } from '../support/paths.js';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';
import { tsc } from '../support/tsc.js';

function outcomes(version, options) {
  const project = createProject({ fixtures: ['misuse'] });
  // Type errors are beside the point: a build that only strips types never shows them.
  tsc(version, project, options);
  return {
    emitted: read(project, 'out/each-decorator.js'),
    results: JSON.parse(run(project, process.execPath, 'out/each-decorator.js')),
  };
}

const refusal = (place, fix) => expect.stringMatching(new RegExp(`^TypeError: ${place}.*${fix}`));

test.each(SUPPORTED_TSC)(
  'with experimentalDecorators on tsc %s, a decorator works or says to turn it off',
  (version) => {
    const { emitted, results } = outcomes(version, { experimentalDecorators: true });
    const off = (place) => refusal(place, 'Turn experimentalDecorators off.*NestJS.*without decorators');
    expect(emitted).toContain('var __decorate =');
    expect(results).toEqual({
      bound: off('@bound on .?click'),
      staticBound: off('@bound on .?create'),
      lazyBound: off('@lazyBound on .?click'),
      wrap: off('@wrap on .?click'),
      once: off('@once on .?open'),
      cached: off('@cached on .?size'),
      staticFactory: off('@staticFactory on .?port'),
      classFactory: off('@classFactory on .?port'),
      classMetadata: off('@metadata'),
      memberMetadata: off('@metadata on .?list'),
      // A legacy class decorator is called with the class alone, which for these is their plain form.
      dispatch: true,
      reflectable: true,
    });
  },
);

test('on TypeScript 5.0, a decorator works or asks for 5.2', () => {
  const { emitted, results } = outcomes('5.0');
  const upgrade = (place) => refusal(place, 'Use TypeScript 5.2 or later');
  expect(emitted).toContain('var __esDecorate =');
  expect(results).toEqual({
    bound: true,
    staticBound: true,
    lazyBound: true,
    wrap: true,
    once: true,
    cached: true,
    staticFactory: upgrade('@staticFactory on .?port'),
    classFactory: upgrade('@classFactory on .?port'),
    classMetadata: true,
    memberMetadata: upgrade('@metadata on .?list'),
    dispatch: true,
    reflectable: true,
  });
});

test('on TypeScript 5.0, a program with no decorators compiles with skipLibCheck', () => {
  const project = createProject({ fixtures: ['plain/erasable.ts'] });
  expect(tsc('5.0', project, { skipLibCheck: true, experimentalDecorators: true }).output).toBe('');
  expect(run(project, process.execPath, 'out/erasable.js')).toBe('10');
});

test('under --frozen-intrinsics, a decorator works or says that Symbol is frozen', () => {
  const project = createProject({ fixtures: ['frozen.ts'] });
  tsc('5.9', project);
  expect(JSON.parse(run(project, process.execPath, '--frozen-intrinsics', 'out/frozen.js'))).toEqual({
    frozen: true,
    works: [1, 1, 80, 1],
    refusal: expect.stringMatching(/^TypeError: @staticFactory on 'port'.*Symbol is frozen.*attributes\(/),
  });
});
