import { spawnSync } from 'node:child_process';

export interface Outcome {
  status: number;
  stdout: string;
  /** Both streams. */
  output: string;
}

// The commands stand for a user's, so they get nothing that Vitest, `npm run` or a git hook has set for itself.
const INHERITED =
  /^(VITEST|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|GIT_(DIR|INDEX_FILE|WORK_TREE)$|npm_config_local_prefix$)/;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
};

/** Runs a command that may fail. */
export function attempt(cwd: string, command: string, ...args: string[]): Outcome {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 280_000,
    maxBuffer: 1 << 26,
  });
  if (status === null) throw error ?? new Error(`${command} ended on ${signal}:\n${stdout}${stderr}`);
  return { status, stdout, output: stdout + stderr };
}

/** Runs a command that must succeed, and returns what it printed. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, output } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} exited with ${status}:\n${output}`);
  return stdout.trim();
}
