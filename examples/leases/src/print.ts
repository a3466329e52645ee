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

/** Exactly as it is for a file or a pipe. A terminal gets only the tabs and line breaks among its control characters. */
export function printFile(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\t\r\n]+/g, printable) : text);
}
