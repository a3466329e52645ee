import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publint } from 'publint';
import { expect, inject, test } from 'vitest';
import { filesIn, read } from '../support/files.js';
import { inCompat, inRoot } from '../support/paths.js';
import { packed } from '../support/project.js';
import { run } from '../support/run.js';

// npm never packs an `.npmrc`. The others are large, and of use only in a clone.
const LEFT_OUT = /(\.npmrc|screenshot\.png|package-lock\.json)$/;

const installed = () => join(packed(), 'node_modules/boundkit');

test('publint has nothing to say, not even a suggestion', async () => {
  const tarball = new Uint8Array(readFileSync(inject('tarball'))).buffer;
  expect((await publint({ pack: { tarball }, level: 'suggestion' })).messages).toEqual([]);
});

test('are-the-types-wrong finds no problem in any entry or resolution mode', () => {
  const attw = inCompat('node_modules/@arethetypeswrong/cli/dist/index.js');
  const flags = ['--profile=strict', '--no-definitely-typed', '--format=ascii'];
  const report = run(packed(), process.execPath, attw, inject('tarball'), ...flags);
  for (const text of ['No problems found', '"boundkit"', '"boundkit/node"', '"boundkit/reflect"'])
    expect(report).toContain(text);
});

test('the tarball holds the manifest, the licence, the manual, the examples and what the entries reach', () => {
  const folder = installed();
  const { exports } = JSON.parse(read(folder, 'package.json'));
  const reached = new Set(JSON.stringify(exports).match(/dist\/[^"]+/g));
  for (const file of reached) {
    for (const [, name] of read(folder, file).matchAll(/(?:from|import|require\() ?['"](\.\.?\/[^'"]+)['"]/g))
      reached.add(join(dirname(file), name));
  }
  const listed = run(
    inRoot(),
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
    'docs',
    'examples',
  );
  const sources = listed.split('\0').filter((name) => name && !LEFT_OUT.test(name) && existsSync(inRoot(name)));
  expect(filesIn(folder)).toEqual(['LICENSE', 'README.md', 'package.json', ...sources, ...reached].sort());
});

test('every relative link of the installed pages leads to an installed file', () => {
  const folder = installed();
  const pages = filesIn(folder).filter((name) => name.endsWith('.md'));
  const links = pages.flatMap((page) =>
    [...read(folder, page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links).toEqual(expect.arrayContaining(['LICENSE', 'docs/setup.md', 'examples/leases']));
  expect(links.filter((link) => link.startsWith('..') || !existsSync(join(folder, link)))).toEqual([]);
});
