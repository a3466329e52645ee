import { describe, expect, test } from 'vitest';
import { exportsOf, servePage, useBrowser } from './support.js';

const STRICT = { 'Content-Security-Policy': "script-src 'self'" };

const open = useBrowser();

async function exported(name, headers, query = '') {
  const exports = await exportsOf(await open((await servePage('csp', headers)) + query));
  return exports.evaluate((module, key) => module[key], name);
}

describe.each([
  { setup: 'no configuration', query: '', violations: ['eval'] },
  { setup: 'configure({ codegen: false })', query: '?codegen=false', violations: [] },
])("under script-src 'self', with $setup", ({ query, violations }) => {
  const results = () => exported('results', STRICT, query);

  test(`the browser reports ${violations.length === 0 ? 'no violation' : 'one violation for all classes'}`, async () => {
    expect(await exported('violations', STRICT, query)).toEqual(violations);
  });

  test('attribute maps build, dispatch and serialize', async () => {
    expect((await results()).models).toEqual({
      typed: true,
      plain: {
        opened: '2015-09-04T12:53:04.000Z',
        hosts: [
          { kind: 'server', host_name: 'web', port: 8080 },
          { kind: 'server', host_name: 'mail', port: 80 },
        ],
        public: false,
      },
    });
  });

  test('bad data gives the same issues as on a page with no policy', async () => {
    const { issues } = await results();
    expect(issues.map(({ path }) => path.join('.'))).toEqual([
      'opened',
      'hosts.0.host_name',
      'hosts.0.port',
      'hosts.1.kind',
    ]);
    expect(issues).toEqual((await exported('results', {})).issues);
  });

  test('Callable, VerboseMethod and WeakBoundMethod work', async () => {
    expect(await results()).toMatchObject({
      callable: { type: 'function', isAdder: true, totals: [2, 5] },
      verbose: { installed: true, calls: [{ args: [2], result: 6 }], restored: true },
      weak: { alive: true, result: 15 },
    });
  });
});
