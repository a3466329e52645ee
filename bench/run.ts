// Usage: npm run bench [-- CASE…]. With no case it runs them all, measures scale too, and redraws the chart.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { cases } from './cases/index.js';
import { drawChart } from './chart.js';
import { interleave } from './interleave.js';
import { measureSaving } from './saving.js';
import { type Comparison, comparisons } from './targets.js';
import { measureWeak } from './weak.js';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const SCALES: [kind: string, small: number][] = [
  ['record, by attributes()', 100_000],
  ['record, by decorators', 100_000],
  ['record, by hand', 100_000],
  ['instance with one @bound', 10_000],
  ['subscription, with one emit', 10_000],
  ['subscription, then dropped', 10_000],
];

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];
const figure = (value: number): string => (value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en'));

interface Timing {
  readonly ours: number;
  readonly theirs: number;
  readonly ratio: number;
}

async function timeInTurns(each: Comparison): Promise<Timing> {
  const [ours, theirs] = await interleave(each.case, [each.ours, each.peer], ROUNDS);
  return { ours: median(ours), theirs: median(theirs), ratio: median(ours.map((time, at) => time / theirs[at])) };
}

/** Each side runs with no other process beside it, and its best slice counts. */
async function timeAlone(each: Comparison): Promise<Timing> {
  const best = async (contender: string): Promise<number> =>
    Math.min(...(await interleave(each.case, [contender], ROUNDS)).flat());
  const [ours, theirs] = [await best(each.ours), await best(each.peer)];
  return { ours, theirs, ratio: ours / theirs };
}

async function compare(chosen: Comparison[]): Promise<(Comparison & { ratio: number })[]> {
  const results = [];
  console.log('| Work | Beside | Ours, ns | Theirs, ns | Ratio | Target |\n|---|---|--:|--:|--:|---|');
  for (const each of chosen) {
    const inTurns = await timeInTurns(each);
    const alone = each.alsoAlone ? await timeAlone(each) : undefined;
    const { ours, theirs, ratio } = alone && alone.ratio > inTurns.ratio ? alone : inTurns;
    const verdict = each.most ? `${each.most}×, ${ratio <= each.most ? 'met' : 'MISSED'}` : '';
    const both = alone ? ` (in turns ${inTurns.ratio.toFixed(2)}×, alone ${alone.ratio.toFixed(2)}×)` : '';
    const cells = [each.work, each.peer, figure(ours), figure(theirs), `${ratio.toFixed(2)}×`, verdict + both];
    console.log(`| ${cells.join(' | ')} |`);
    results.push({ ...each, ratio });
  }
  return results;
}

function measureScale(): void {
  const jobs = SCALES.flatMap(([kind, small]) => [small, small * 10].map((count) => [kind, String(count)]));
  const run = (job: string[]): Record<'nanoseconds' | 'bytes', number> =>
    JSON.parse(execFileSync(process.execPath, ['--expose-gc', path('scale.js'), ...job], { encoding: 'utf8' }));
  const rounds = Array.from({ length: Math.min(ROUNDS, 5) }, () => jobs.map(run));
  console.log('\n| Each | Count | Time, ns | Heap, bytes |\n|---|--:|--:|--:|');
  for (const [at, [kind, count]] of jobs.entries()) {
    const [time, heap] = (['nanoseconds', 'bytes'] as const).map((key) =>
      figure(median(rounds.map((round) => round[at][key]))),
    );
    console.log(`| ${kind} | ${figure(Number(count))} | ${time} | ${heap} |`);
  }
}

const wanted = process.argv.slice(2);
const known = [...Object.keys(cases), 'scale', 'weak', 'saving'];
if (wanted.some((name) => !known.includes(name))) {
  console.error(`The cases are: ${known.join(', ')}.`);
  process.exit(1);
}

buildSync({
  entryPoints: [path('../support/decorated-user.ts')],
  outfile: path('support/decorated-user.esbuild.js'),
  target: 'es2022',
});
console.log(
  `Node ${process.versions.node}, ${availableParallelism()} × ${cpus()[0].model}, medians of ${ROUNDS} rounds\n`,
);
const everything = wanted.length === 0;
const results = await compare(comparisons.filter((each) => everything || wanted.includes(each.case)));
if (everything || wanted.includes('scale')) measureScale();
if (everything || wanted.includes('weak')) measureWeak(ROUNDS);
if (everything || wanted.includes('saving')) measureSaving();
if (everything) {
  const headlines = results.filter(({ most }) => most !== undefined);
  writeFileSync(path('../../docs/performance.svg'), drawChart(headlines));
}
