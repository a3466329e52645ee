import childProcess from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { around, override, VerboseMethod } from 'boundkit';
import { build, transform } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { inRoot } from '../support/paths.js';

const printHello = () => promisify(childProcess.execFile)(process.execPath, ['--print', '"hello"']);
const HELLO = { stdout: 'hello\n', stderr: '' };

test('a promisified override of execFile calls the replacement', async () => {
  using _handle = override(childProcess, 'execFile', (_file, _args, done) => done(null, 'fake'));
  expect(await printHello()).toBe('fake');
});

test('a promisified trace of execFile keeps the result, and sees the call', async () => {
  const before = vi.fn();
  using _around = around(childProcess, 'execFile', (next) => next);
  using _trace = new VerboseMethod(childProcess, 'execFile', { before });
  const running = printHello();
  expect([running.child.pid > 0, await running]).toEqual([true, HELLO]);
  expect(before.mock.calls.map(([{ args }]) => args[0])).toEqual([process.execPath]);
});

test('a promisified trace of fs.read keeps the names of its results', async () => {
  const file = await fs.promises.open(import.meta.filename);
  using _trace = new VerboseMethod(fs, 'read', { before() {} });
  expect(await promisify(fs.read)(file.fd, Buffer.alloc(6), 0, 6, 0)).toEqual({
    bytesRead: 6,
    buffer: Buffer.from('import'),
  });
  await file.close();
});

test("esbuild's CommonJS exports are refused as a module's", async () => {
  const { code } = await transform('export function run() {}', { format: 'cjs' });
  const module = {};
  new Function('module', code)(module);
  expect(() => override(module.exports, 'run', () => {})).toThrow(/a module's exports cannot be patched/);
});

test("Node's lazy built-ins are patched in a new process, where nothing has read them", async () => {
  const contents = `
    import { around } from 'boundkit';
    const lazy = [[require('node:fs'), 'opendir'], [require('node:util'), 'parseArgs'], [globalThis, 'atob']];
    const outcomes = lazy.map(([target, name]) => {
      const wasAccessor = !!Object.getOwnPropertyDescriptor(target, name).get;
      const handle = around(target, name, (next) => () => next.name);
      const result = target[name]();
      handle.drop();
      return [wasAccessor, result === target[name].name];
    });
    console.log(JSON.stringify([outcomes, atob('b2s='), require('node:util').parseArgs({ args: [] }).positionals]));`;
  const alias = { boundkit: inRoot('src/index.ts') };
  const { outputFiles } = await build({ stdin: { contents }, alias, bundle: true, platform: 'node', write: false });
  const output = childProcess.execFileSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' });
  expect(JSON.parse(output)).toEqual([Array(3).fill([true, true]), 'ok', []]);
});
