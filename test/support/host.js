// The worker behind `example.run`. It runs a program again and again, one run at a time, and reports each outcome.

import { parentPort, workerData } from 'node:worker_threads';

let runs = 0;
let output;

for (const stream of ['stdout', 'stderr']) {
  process[stream].write = (chunk, ...rest) => {
    output[stream] += Buffer.from(chunk).toString();
    if (typeof rest.at(-1) === 'function') queueMicrotask(rest.at(-1));
    return true;
  };
  // Each run may add a listener of its own.
  process[stream].setMaxListeners(0);
}

function crash(error) {
  console.error(error);
  process.exit(1);
}

parentPort.on('message', ({ args, env }) => {
  output = { stdout: '', stderr: '' };
  process.argv.splice(2, Infinity, ...args);
  process.env = env;
  process.exitCode = undefined;
  // With nothing else to wait for, the event loop now empties exactly when a process would end.
  parentPort.unref();
  import(`${workerData}?run=${++runs}`).catch(crash);
});

process.on('beforeExit', (status) => {
  parentPort.ref();
  parentPort.postMessage({ outcome: { status, ...output }, exited: false });
});
process.on('exit', (status) => parentPort.postMessage({ outcome: { status, ...output }, exited: true }));
process.on('uncaughtException', crash);
