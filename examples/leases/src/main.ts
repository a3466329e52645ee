import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listLeases } from './demos/list.js';
import { traceOneLease } from './demos/trace.js';
import { releaseOneLease } from './demos/weak.js';
import { BadFile } from './input/bad-file.js';
import { load } from './input/load.js';
import { printable } from './text.js';

const SAMPLE = fileURLToPath(new URL('../leases.yaml', import.meta.url));
const USAGE = 'Usage: npm start -- [FILE], where FILE holds DHCPv6 leases as YAML or JSON.';

function fail(line: string): void {
  console.error(printable(line));
  process.exitCode = 1;
}

async function run(name: string): Promise<void> {
  try {
    // npm runs a script in the package's root, and leaves the user's own directory in INIT_CWD.
    const file = load(resolve(process.env.INIT_CWD ?? '.', name));
    listLeases(file);
    traceOneLease(file.leases);
    await releaseOneLease(file.leases);
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    for (const { line, message } of error.problems) fail(`${name}${line ? `:${line}` : ''}: ${message}`);
  }
}

const [name = SAMPLE, ...extra] = process.argv.slice(2);
if (name === '--help' || name === '-h') console.log(USAGE);
else if (name === '' || extra.length > 0) fail(USAGE);
else await run(name);
