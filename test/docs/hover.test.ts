import ts from 'typescript';
import { expect, test } from 'vitest';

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
