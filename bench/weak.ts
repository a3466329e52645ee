// The heap and the time of weak methods and subscriptions, beside the same things written by hand.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Contender, Sample } from './support/weak-sample.js';

const COUNT = 100_000;
const SAMPLER = fileURLToPath(new URL('support/weak-sample.js', import.meta.url));

interface Pair {
  readonly ours: Contender;
  readonly theirs: Contender;
  readonly beside: string;
}

interface Row {
  readonly work: string;
  readonly pair: Pair;
  readonly measure: keyof Sample;
  /** The most that our figure may be, as a multiple of theirs. A row without one is only reported. */
  readonly most?: number;
}

const METHODS: Pair = { ours: 'WeakBoundMethod', theirs: 'closure', beside: 'a closure over a `WeakRef`' };
const SUBSCRIPTIONS: Pair = { ours: 'EventManager', theirs: 'subscriptions by hand', beside: 'by hand' };

const ROWS: Row[] = [
  { work: 'The heap of a `WeakBoundMethod`', pair: METHODS, measure: 'bytes', most: 4 },
  { work: 'Making one', pair: METHODS, measure: 'making', most: 6 },
  { work: 'Calling one', pair: METHODS, measure: 'calling' },
  { work: 'The heap of a subscription', pair: SUBSCRIPTIONS, measure: 'bytes', most: 2 },
];

const median = (values: number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

function sample(contender: Contender): Sample {
  const args = ['--expose-gc', SAMPLER, contender, String(COUNT)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

/** Prints the table. In each round the two sides run one after the other, each in a new process. */
export function measureWeak(rounds = 7): void {
  console.log(`\n| Each of ${COUNT.toLocaleString('en')} | Beside | Ours | Theirs | Ratio | Target |`);
  console.log('|---|---|--:|--:|--:|---|');
  for (const pair of [METHODS, SUBSCRIPTIONS]) {
    const samples = Array.from({ length: rounds }, () => ({ ours: sample(pair.ours), theirs: sample(pair.theirs) }));
    for (const { work, measure, most } of ROWS.filter((row) => row.pair === pair)) {
      const figure = (side: 'ours' | 'theirs'): string => {
        const value = Math.round(median(samples.map((round) => round[side][measure])));
        return `${value.toLocaleString('en')} ${measure === 'bytes' ? 'B' : 'ns'}`;
      };
      const ratio = median(samples.map(({ ours, theirs }) => ours[measure] / theirs[measure]));
      const verdict = most ? `${most}×, ${ratio <= most ? 'met' : 'MISSED'}` : '';
      const cells = [work, pair.beside, figure('ours'), figure('theirs'), `${ratio.toFixed(2)}×`, verdict];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
}
