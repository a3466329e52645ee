import type { Reading } from './worker.js';

const LABEL_WIDTH = 18;
const CELL_WIDTH = 22;

export function count(value: number): string {
  return value.toLocaleString('en-US');
}

function megabytes(bytes: number): string {
  // toFixed alone prints a heap that shrank by a few bytes as -0.0.
  return `${(Math.round(bytes / 1e5) / 10).toFixed(1)} MB`;
}

function pair(left: string, right: string): string {
  return left + right.padStart(9);
}

export function printRow(label: string, cells: readonly string[]): void {
  console.log(label.padEnd(LABEL_WIDTH) + cells.map((cell) => cell.padStart(CELL_WIDTH)).join(''));
}

export function printRule(columns: number): void {
  console.log('─'.repeat(LABEL_WIDTH + columns * CELL_WIDTH));
}

export function printHeader(names: readonly string[]): void {
  const units = names.map(() => pair('listeners', 'heap'));
  printRow('', names);
  printRow('round    open', units);
  printRule(names.length);
}

export function printRound(round: number, open: number, readings: readonly Reading[]): void {
  const cells = readings.map((each) => pair(count(each.listeners), megabytes(each.heapGrowth)));
  printRow(String(round).padStart(5) + count(open).padStart(8), cells);
}
