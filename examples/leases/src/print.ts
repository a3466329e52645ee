import { printable } from './text.js';

export function print(line = ''): void {
  console.log(printable(line));
}

/** An expression beside the value that it had. */
export function show(expression: string, value: unknown): void {
  print(`  ${expression.padEnd(44)}${value}`);
}
