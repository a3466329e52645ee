import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

// An `import` would first scan all 9 MB of it for the names of its exports.
const ts = createRequire(import.meta.url)('typescript');

const entries = ['index', 'node', 'reflect'].map((entry) => `dist/${entry}.d.ts`);
const program = ts.createProgram(entries, { noLib: true, types: [], module: ts.ModuleKind.NodeNext });
const checker = program.getTypeChecker();

test.each(entries)('each public name in %s has a doc comment with an example', (entry) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const lacking = exported.filter((alias) => {
    const symbol = checker.getAliasedSymbol(alias);
    const hasExample = symbol.getJsDocTags(checker).some(({ name }) => name === 'example');
    return !hasExample || symbol.getDocumentationComment(checker).length === 0;
  });
  expect(exported.length).toBeGreaterThan(0);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test.each(entries)('the index of names lists just the exports of %s', (entry) => {
  const sections = readFileSync('docs/names.md', 'utf8').split(/^## /m).slice(1);
  const listed = [...sections[entries.indexOf(entry)].matchAll(/^\| `(\w+)` \|/gm)].map(([, name]) => name);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  expect(listed.sort()).toEqual(exported.map(({ name }) => name).sort());
});
