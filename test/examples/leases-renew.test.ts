import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { useHost } from '../support/example.js';
import { environment, ROOT, runCommand } from '../support/programs.js';

const folder = join(ROOT, 'examples/leases');
// Not `dist` itself, which leases.test.ts may be running or rewriting at this moment.
const outDir = join(folder, 'dist/for-renew-test');
const main = join(outDir, 'main.js');
const host = useHost(main);
const scratch = mkdtempSync(join(tmpdir(), 'leases-renew-'));
const sample = readFileSync(join(folder, 'leases.yaml'), 'utf8');

const OLD = '2020-01-01';
const NEW = '2026-03-04T10:00:00Z';
const REST =
  'iaid: 1, preferred_lifetime: 6, valid_lifetime: 9, duid: { duid_type: DUID-LL, layer2_addr: 001122334455 }';
const TEMPLATES = `templates:\n  - &rest { ${REST} }\n  - &dated { <<: *rest, starts: ${OLD} }\n`;

beforeAll(async () => {
  const compiled = await runCommand(process.execPath, ['scripts/tsc.js', '-p', folder, '--outDir', outDir]);
  expect(compiled).toEqual(success(''));
});
afterAll(() => rmSync(scratch, { recursive: true }));

function folderWith(content) {
  const cwd = mkdtempSync(join(scratch, 'case-'));
  writeFileSync(join(cwd, 'in'), content);
  return cwd;
}

const run = (content, ...args) => host({ args: ['in', ...args], env: environment({ INIT_CWD: folderWith(content) }) });
const renew = (content, address = '::1', time = NEW) => run(content, '--renew', address, '--at', time);
const success = (stdout) => ({ status: 0, stdout, stderr: '' });
const failure = (...lines) => ({ status: 1, stdout: '', stderr: `${lines.join('\n')}\n` });
const renewedSample = (text) => text.replace('2026-03-01T06:00:00Z', NEW);

describe('the sample', () => {
  test('changes in one value, and then lists the new lifetimes', async () => {
    const renewed = await renew(sample, '2001:db8:10::2b');
    expect(renewed).toEqual(success(renewedSample(sample)));
    const { stdout } = await run(renewed.stdout);
    expect(stdout).toContain('preferred until 2026-03-08T19:00:00Z, valid until 2026-03-11T10:00:00Z');
  });

  test.for([
    ['JSON', JSON.stringify(parse(sample, { merge: true }), null, '\t')],
    ['a byte-order mark and CRLF', `\ufeff${sample.replaceAll('\n', '\r\n')}`],
    ['mixed line breaks', sample.replaceAll('\n\n', '\r\n\r')],
  ])('keeps its form as %s', async ([, content]) => {
    expect(await renew(content, '2001:db8:10::2b')).toEqual(success(renewedSample(content)));
  });

  test('comes out of UTF-16 as UTF-8, and an address and a time may have any spelling', async () => {
    const outcome = await renew(Buffer.from(sample, 'utf16le'), '2001:0DB8:10:0::002B', '2026-03-04 11:00+01');
    expect(outcome).toEqual(success(renewedSample(sample)));
  });
});

// `«before|after»` marks each place that is to change.
test.for([
  ['quotes, a tag and a comment', `- { <<: *rest, address: ::1, starts: !!str '«${OLD}|${NEW}»' }  # why`],
  ['a block scalar', `- <<: *rest\n  starts: >- # why\n    «${OLD}|${NEW}»\n  address: ::1\n`],
  ['empty values', `- <<: *rest\n  hostname: ""\n  reserved:\n  address: 0::0001\n  starts: «${OLD}|${NEW}»\n`],
  [
    'a start from a template',
    `- <<: *dated # why«|\n  starts: ${NEW}»\n  address: ::1\n- { <<: *dated, address: ::2 }\n`,
  ],
  ['a merge key on the last line', `-   address: ::1\n    <<:\n      - *dated«|\n    starts: ${NEW}»`],
  ['a merge key between braces', `- { <<: [*rest, *dated]«|, starts: ${NEW}», address: ::1 }`],
  [
    'a lease that others merge',
    `- &a { <<: *rest, address: ::1, starts: "«${OLD}|${NEW}»" }
- <<: *a«|\n  starts: "${OLD}"»\n  address: ::2
- { <<: *a, address: ::3, starts: 2021-01-01 }`,
  ],
  [
    'a start that others refer to',
    `- <<: *rest\n  address: ::1\n  starts: &t «${OLD}|${NEW}»
  duid: &d { duid_type: DUID-LLT, layer2_addr: 001122334455, time: «*t|${OLD}» }
- &b { <<: *rest, address: ::2, starts: «*t|${OLD}», duid: *d }
- { <<: *b, address: ::3 }`,
  ],
  [
    'a start that is an alias',
    `- { <<: *rest, address: ::2, starts: &t ${OLD} }\n- { <<: *rest, address: ::1, starts: «*t|${NEW}» }`,
  ],
  [
    'a lease that is an alias',
    `- { <<: &a { <<: *dated, address: ::1 }, address: ::2 }\n- «*a|{ <<: *a, starts: ${NEW} }»`,
  ],
])('only the renewed lease changes its meaning, with %s', async ([, leases]) => {
  const [before, after] = ['$1', '$2'].map((side) =>
    `${TEMPLATES}leases:\n${leases}`.replace(/«(.*?)\|(.*?)»/gs, side),
  );
  expect(await renew(before)).toEqual(success(after));
});

describe('a lease that takes its start from a template', () => {
  const content = `${TEMPLATES}leases:\n- <<: *dated\n  address: ::1\n`;

  test('is left alone when it already starts at that time', async () => {
    expect(await renew(content, '::1', `${OLD}T00:00:00Z`)).toEqual(success(content));
  });

  test("gets a line with the file's own line break", async () => {
    const expected = content.replace('*dated', `$&\n  starts: ${NEW}`);
    expect(await renew(content.replaceAll('\n', '\r\n'))).toEqual(success(expected.replaceAll('\n', '\r\n')));
  });

  test('stays JSON in JSON', async () => {
    const json = JSON.stringify({
      leases: [{ '<<': { ...parse(`{ ${REST} }`, { schema: 'failsafe' }), starts: OLD }, address: '::1' }],
    });
    expect(await renew(json)).toEqual(success(json.replace(',"address"', `, "starts": "${NEW}"$&`)));
  });

  test('is renewed now if no time is given', async () => {
    const before = Date.now();
    const { stdout } = await run(content, '--renew', '::1');
    const starts = Date.parse(parse(stdout).leases[0].starts);
    expect(starts).toBeGreaterThan(before - 1000);
    expect(starts).toBeLessThanOrEqual(Date.now());
  });

  test('sends a terminal no control character but line breaks and tabs', async () => {
    const flags = ['--import', 'data:text/javascript,process.stdout.isTTY=true'];
    const cwd = folderWith(`#\t\x1b[2J\n${content}`);
    const { stdout } = await runCommand(process.execPath, [...flags, main, 'in', '--renew', '::1'], { cwd });
    expect(stdout).toMatch(/^#\t\\u001b\[2J\ntemplates:\n/);
  });
});

describe('a refusal', () => {
  const lease = '{ <<: *dated, address: ::1 }';

  test('names each bad argument', async () => {
    expect(await renew(sample, 'printer', '04/03/2026')).toEqual(
      failure(
        '--renew: expected an IPv6 address, got "printer"',
        '--at: expected an ISO 8601 date, got "04/03/2026" (such as 2015-09-04T07:53:04Z)',
      ),
    );
  });

  test.for(['--renew', '--renw ::1', '--renew ::1 --renew ::2'])('of "%s" is the usage', async (args) => {
    expect(await run(sample, ...args.split(' '))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^Usage: .*--renew.*\n$/),
    });
  });

  test('of a time without an address', async () => {
    expect(await run(sample, '--at', NEW)).toEqual(failure('--renew: is missing'));
  });

  test.for([
    ['an unknown address', 'leases: []', 'in: has no lease of ::1'],
    [
      'an address that two leases have',
      `leases:\n- ${lease}\n- ${lease}`,
      'in:6: a second lease has the address ::1; remove one of them to renew the other',
    ],
    [
      'a time before the start',
      'leases:\n- { <<: *rest, address: ::1, starts: 2030-01-01 }',
      `in:5: the lease starts at 2030-01-01T00:00:00Z, so it cannot be renewed at ${NEW}`,
    ],
    [
      'a list that is an alias',
      `  - &all [${lease}]\nleases: *all`,
      'in:5: cannot change a value behind this alias or merge key; write it out in its place',
    ],
    ['a bad file', `leases: [${lease}]\nsight: x`, 'in:5: sight: is not a known key'],
  ])('of %s', async ([, content, line]) => {
    expect(await renew(TEMPLATES + content)).toEqual(failure(line));
  });
});
