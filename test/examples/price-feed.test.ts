import { beforeAll, describe, expect, test } from 'vitest';
import { useExample } from '../support/example.js';

const example = useExample('price-feed');
const numbersIn = (line) => line.match(/-?\d[\d,.]*/g).map((text) => Number(text.replaceAll(',', '')));

const FEEDS = ['EventEmitter', 'EventManager', 'emitter + listenWeak', 'emitter + off()'];

let output;
let lines;

beforeAll(async () => {
  output = await example.spawn([], { flags: ['--expose-gc'] });
  lines = output.stdout.split('\n');
});

function columnOf(feed) {
  const index = FEEDS.indexOf(feed);
  const total = (label) => numbersIn(lines.find((line) => line.startsWith(label)))[index];
  const rounds = lines
    .filter((line) => line.endsWith(' MB'))
    .map(numbersIn)
    .map(([, open, ...cells]) => ({ open, listeners: cells[2 * index], heap: cells[2 * index + 1] }));
  return { rounds, whileOpen: total('calls while open'), afterClose: total('calls after close') };
}

describe('the price feed example', () => {
  test('prints the feeds side by side, round by round, with no warning', () => {
    expect(lines.map((line) => line.trim().split(/ {2,}/))).toContainEqual(FEEDS);
    expect(columnOf('EventEmitter').rounds.map((round) => round.open)).toEqual([...Array(10).fill(1000), 0]);
    expect(output).toMatchObject({ status: 0, stderr: '' });
  });

  test('EventEmitter keeps every watcher that ever subscribed', () => {
    const { rounds } = columnOf('EventEmitter');
    let subscribed = 0;
    for (const { open, listeners } of rounds) {
      subscribed += open;
      expect(listeners).toBe(subscribed);
    }
    expect(rounds.at(-1).heap).toBeGreaterThan(8 * rounds[0].heap);
  });

  test.each(FEEDS.slice(1))('%s keeps only the open watchers', (feed) => {
    const { rounds } = columnOf(feed);
    expect(rounds.map((round) => round.listeners)).toEqual(rounds.map((round) => round.open));
    expect(rounds.at(-1).heap).toBeLessThan(rounds[0].heap / 2);
  });

  test('open watchers get the same prices from every feed', () => {
    const { whileOpen } = columnOf('emitter + off()');
    expect(whileOpen).toBeGreaterThan(0);
    for (const feed of FEEDS) expect(columnOf(feed).whileOpen).toBe(whileOpen);
  });

  test('calls to closed watchers stop at collection when weak, and at once with off()', () => {
    const leaked = columnOf('EventEmitter').afterClose;
    expect(columnOf('EventManager').afterClose).toBeLessThan(leaked / 2);
    expect(columnOf('emitter + listenWeak').afterClose).toBeLessThan(leaked / 2);
    expect(columnOf('emitter + off()').afterClose).toBe(0);
  });

  test('names the flag it needs rather than print unmeasured numbers', async () => {
    expect(await example.spawn()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Run Node with --expose-gc'),
      stdout: expect.not.stringContaining(' MB'),
    });
  });
});
