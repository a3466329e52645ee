import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';
import { afterAll, beforeAll } from 'vitest';
import { environment, type Outcome, ROOT, runCommand, tsc } from './programs.js';

/** Joins the program's own modules into one file, so that a new query on its URL gives a new copy of them all. */
async function bundle(main): Promise<string> {
  const outfile = `${main}.bundle.mjs`;
  const keepUrl = ({ path }) => ({
    contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href)),
  });
  const plugins = [{ name: 'keep-url', setup: ({ onLoad }) => onLoad({ filter: /\.m?js$/ }, keepUrl) }];
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', keepNames: true };
  await build({ entryPoints: [main], outfile, plugins, ...options });
  return pathToFileURL(outfile).href;
}

/** Queues runs of `main` on one worker, which is replaced only when a run calls `process.exit` or crashes. */
export function useHost(main) {
  let worker: Worker | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  afterAll(() => worker?.terminate());

  async function runNow(request): Promise<Outcome> {
    worker ??= new Worker(new URL('host.js', import.meta.url), { workerData: await bundle(main), execArgv: [] });
    worker.postMessage(request);
    const [{ outcome, exited }] = await once(worker, 'message');
    if (exited) worker = undefined;
    return outcome;
  }

  return (request) => {
    const outcome = queue.then(() => runNow(request));
    queue = outcome;
    return outcome;
  };
}

/** Compiles `examples/<name>` before this file's tests, and returns the ways to run its `dist/main.js`. */
export function useExample(name) {
  const folder = join(ROOT, 'examples', name);
  const main = join(folder, 'dist/main.js');
  const host = useHost(main);

  beforeAll(async () => {
    const { status, stdout, stderr } = await tsc(folder);
    if (status !== 0) throw new Error(`examples/${name} does not compile:\n${stdout}${stderr}`);
  });

  return {
    folder,
    main,
    /**
     * In a worker, with `gc` exposed: the quick way, for most cases. The example's modules are loaded anew, but globals,
     * packages and what it imports by a computed path stay. A worker cannot change directory, so `cwd` arrives as npm's
     * `INIT_CWD`.
     */
    run: (args = [], { cwd = ROOT, env = {} } = {}): Promise<Outcome> =>
      host({ args, env: environment({ INIT_CWD: cwd, ...env }) }),
    /** In a process, for what a worker cannot show: Node's `flags`, pipes, signals and the working directory. */
    spawn: (args = [], { flags = [], ...options } = {}): Promise<Outcome> =>
      runCommand(process.execPath, [...flags, main, ...args], options),
  };
}

/** Runs a script of package.json as a user would. One that compiles rewrites `dist`, so run no case beside it. */
export function npmRun(script, args = [], options = {}): Promise<Outcome> {
  return runCommand('npm', ['run', script, '--silent', '--prefix', ROOT, '--', ...args], options);
}
