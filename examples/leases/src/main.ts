import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AttributeError } from 'boundkit';
import { type Renewal, readArguments } from './arguments.js';
import { listLeases } from './demos/list.js';
import { traceOneLease } from './demos/trace.js';
import { releaseOneLease } from './demos/weak.js';
import { BadFile } from './input/bad-file.js';
import { load } from './input/load.js';
import { printFile } from './print.js';
import { renew } from './renew.js';
import { printable } from './text.js';

const SAMPLE = fileURLToPath(new URL('../leases.yaml', import.meta.url));
const USAGE =
  'Usage: npm start -- [FILE] [--renew ADDRESS [--at TIME]], where FILE holds DHCPv6 leases as YAML or JSON.';

function fail(line: string): void {
  console.error(printable(line));
  process.exitCode = 1;
}

async function run(name: string, renewal?: Renewal): Promise<void> {
  try {
    // npm runs a script in the package's root, and leaves the user's own directory in INIT_CWD.
    const loaded = load(resolve(process.env.INIT_CWD ?? '.', name));
    if (renewal) return printFile(renew(loaded, renewal));
    listLeases(loaded.file);
    traceOneLease(loaded.file.leases);
    await releaseOneLease(loaded.file.leases);
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    for (const { line, message } of error.problems) fail(`${name}${line ? `:${line}` : ''}: ${message}`);
  }
}

try {
  const command = readArguments(process.argv.slice(2));
  if (!command) fail(USAGE);
  else if (command.help) console.log(USAGE);
  else await run(command.name ?? SAMPLE, command.renewal);
} catch (error) {
  if (!(error instanceof AttributeError)) throw error;
  for (const line of error.message.split('\n')) fail(line);
}
