import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** This process's environment with `extra` on top, less what is `undefined` there. */
export function environment(extra = {}) {
  const entries = Object.entries({ ...process.env, FORCE_COLOR: '0', ...extra });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Runs a command in a process of its own. `onStart` gets the child, to write to it or to close its pipes. */
export function runCommand(command, args, { cwd = ROOT, env = {}, onStart = undefined } = {}): Promise<Outcome> {
  return new Promise((resolve) => {
    const options = { cwd, env: environment({ INIT_CWD: undefined, ...env }) };
    const child = execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    onStart?.(child);
  });
}

/** Runs a module in a new worker, which starts sooner than a process and has globals and modules of its own. */
export async function runModule(path): Promise<Outcome> {
  const worker = new Worker(path, { env: environment(), execArgv: [], stdout: true, stderr: true });
  const [[status], stdout, stderr] = await Promise.all([
    once(worker, 'exit'),
    text(worker.stdout),
    text(worker.stderr),
  ]);
  return { status, stdout, stderr };
}

/** Checks and compiles the project in `folder`. */
export function tsc(folder): Promise<Outcome> {
  return runCommand(process.execPath, ['scripts/tsc.js', '-p', folder]);
}
