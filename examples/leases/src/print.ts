import { printable } from './text.js';

// `npm start | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

export function print(line = ''): void {
  console.log(printable(line));
}

/** An expression beside the value that it had. */
export function show(expression: string, value: unknown): void {
  print(`  ${expression.padEnd(44)}${value}`);
}
