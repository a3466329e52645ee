// Usage: npm run bench [-- CASE…]. With no case it runs them all, measures scale too, and redraws the chart.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { cases } from './cases/index.js';
import { drawChart } from './chart.js';
import { type Comparison, comparisons } from './targets.js';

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

/** Runs each job once in every round, in a new process, so that a slow minute falls on all of them alike. */
function interleave<T>(script: string, jobs: string[][]): T[][] {
  const samples = jobs.map((): T[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const order = [...jobs.keys()];
    for (const at of round % 2 ? order.reverse() : order) {
      const output = execFileSync(process.execPath, ['--expose-gc', path(script), ...jobs[at]], { encoding: 'utf8' });
      samples[at].push(JSON.parse(output));
    }
  }
  return samples;
}

function compare(chosen: Comparison[]): (Comparison & { ratio: number })[] {
  const names = [...new Set(chosen.flatMap((each) => [`${each.case}/${each.ours}`, `${each.case}/${each.peer}`]))];
  const times = interleave<number>(
    'time.js',
    names.map((name) => name.split('/')),
  ).map(median);
  console.log('| Work | Beside | Ours, ns | Theirs, ns | Ratio | Target |\n|---|---|--:|--:|--:|---|');
  return chosen.map((each) => {
    const [ours, theirs] = [each.ours, each.peer].map((name) => times[names.indexOf(`${each.case}/${name}`)]);
    const ratio = ours / theirs;
    const verdict = each.most ? `${each.most}×, ${ratio <= each.most ? 'met' : 'MISSED'}` : '';
    console.log(
      `| ${each.work} | ${each.peer} | ${figure(ours)} | ${figure(theirs)} | ${ratio.toFixed(2)}× | ${verdict} |`,
    );
    return { ...each, ratio };
  });
}

function measureScale(): void {
  const jobs = SCALES.flatMap(([kind, small]) => [small, small * 10].map((count) => [kind, String(count)]));
  const samples = interleave<{ nanoseconds: number; bytes: number }>('scale.js', jobs);
  console.log('\n| Each | Count | Time, ns | Heap, bytes |\n|---|--:|--:|--:|');
  for (const [at, [kind, count]] of jobs.entries()) {
    const [time, heap] = (['nanoseconds', 'bytes'] as const).map((key) =>
      figure(median(samples[at].map((each) => each[key]))),
    );
    console.log(`| ${kind} | ${figure(Number(count))} | ${time} | ${heap} |`);
  }
}

const wanted = process.argv.slice(2);
const known = [...Object.keys(cases), 'scale'];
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
const results = compare(comparisons.filter((each) => everything || wanted.includes(each.case)));
if (everything || wanted.includes('scale')) measureScale();
if (everything) {
  const bars = results.flatMap(({ work, peer, ratio, most }) =>
    most ? [{ label: `${work} ÷ ${peer}`, ratio, most }] : [],
  );
  writeFileSync(path('../../docs/performance.svg'), drawChart(bars));
}
