import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runModule, tsc } from '../support/programs.js';

// Inside the package, so that `boundkit` resolves by name to the build.
const SCRATCH = 'test/docs/dist';

const pages = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ...readdirSync('examples').map((name) => `examples/${name}/README.md`),
].map((path) => ({ path, text: readFileSync(path, 'utf8').replaceAll('\r\n', '\n') }));

const blocks = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)].map(([, code], at) => ({
    name: `${path.replace(/\W/g, '-')}-${at + 1}`,
    code,
  })),
);

/** The comments on each `console.log` line and on the lines right after it. */
function promisedOutput(code) {
  const logs = code.match(/console\.log\(.*(\n *\/\/ .*)*/g) ?? [];
  return logs.flatMap((log) => [...log.matchAll(/(?:; |^ *)\/\/ (.*)/gm)].map(([, line]) => line));
}

let compiled;
beforeAll(async () => {
  rmSync(SCRATCH, { recursive: true, force: true });
  mkdirSync(SCRATCH);
  for (const { name, code } of blocks) writeFileSync(`${SCRATCH}/${name}.ts`, code);
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    lib: ['ESNext', 'DOM'],
    types: ['node'],
    strict: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: '.',
  };
  writeFileSync(`${SCRATCH}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  compiled = await tsc(SCRATCH);
});

test('every TypeScript block compiles', () => {
  expect(blocks.length).toBeGreaterThan(15);
  expect([compiled.stdout, compiled.status]).toEqual(['', 0]);
});

test.concurrent.for(blocks)('$name prints what its comments say', async ({ name, code }) => {
  const { status, stdout } = await runModule(resolve(SCRATCH, `${name}.js`));
  expect(stdout.split('\n').slice(0, -1)).toEqual(promisedOutput(code));
  expect(status).toBe(0);
});

test('every link to a heading leads to one', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const anchorsIn = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*?)\r?$/gm)].map(([, heading]) => anchorOf(heading));
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g)].map(([, file, anchor]) => [
      file ? join(dirname(path), file) : path,
      anchor,
    ]),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(([file, anchor]) => !anchorsIn(file).includes(anchor))).toEqual([]);
});

test('every relative link leads to a file', () => {
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(path), target)),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
