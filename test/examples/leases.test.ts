import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { npmRun, useExample } from '../support/example.js';

const leases = useExample('leases');
const sample = readFileSync(join(leases.folder, 'leases.yaml'), 'utf8');
const sampleJson = JSON.stringify(parse(sample, { merge: true }), null, '\t');
const scratch = mkdtempSync(join(tmpdir(), 'leases-'));

const SAMPLE_OUTPUT = `3 leases at Zürich office
  2001:db8:10::1a  laptop-17, IAID 184549409
    DuidLLT: original MAC 00:00:5e:00:53:1a, as of 2025-09-04T12:53:04Z
    preferred until 2026-03-02T15:45:00Z, valid until 2026-03-02T20:15:00Z
  2001:db8:10::2b  printer, IAID 1, reserved
    DuidLL: permanent MAC 00:00:5e:00:53:2b
    preferred until 2026-03-05T15:00:00Z, valid until 2026-03-08T06:00:00Z
  2001:db8:10::3c  (no hostname), IAID 7
    DuidEN: enterprise 32473, identifier 0c:c0:84:d3:03:00:09:12
    preferred until 2026-03-02T17:10:00Z, valid until 2026-03-02T21:40:00Z

VerboseMethod traces 2001:db8:10::1a, and not its sibling 2001:db8:10::2b
→ Lease.isValidAt(2026-03-02T08:15:00.000Z)
← Lease.isValidAt returned true
  lease.isValidAt(time)                       true
  sibling.isValidAt(time)                     true
  isOverridden(lease, 'isValidAt')            true
  isOverridden(sibling, 'isValidAt')          false
  isBound(lease.isValidAt)                    true
  boundSelf(lease.isValidAt) === lease        true
After trace.drop()
  lease.isValidAt(time)                       true
  isOverridden(lease, 'isValidAt')            false

WeakBoundMethod on 2001:db8:10::3c, after a garbage collection
  weak.alive()                                true
  weak(time)                                  true
After leases.pop() and another collection
  weak.alive()                                false
  weak(time)                                  throws DeadReferenceError
`;

const ONE_LEASE = `leases:
  - address: 2001:db8::1
    iaid: 1
    starts: 2026-01-01
    preferred_lifetime: 60
    valid_lifetime: 120
    duid: { duid_type: DUID-LL, layer2_addr: 00005e005301 }
`;

const run = (args, cwd = scratch) => leases.run(args, { cwd });
const spawn = (args, options) => leases.spawn(args, { flags: ['--expose-gc'], cwd: scratch, ...options });

function folderWith(content) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  writeFileSync(join(folder, 'in'), content);
  return folder;
}

const read = (content) => run(['in'], folderWith(content));
const success = (stdout) => ({ status: 0, stdout, stderr: '' });
const failure = (...lines) => ({ status: 1, stdout: '', stderr: `${lines.join('\n')}\n` });
const utf16le = (text) => Buffer.from(text, 'utf16le');

/** `text` with each pair applied. An edit that matched nothing would leave its test with nothing to prove. */
function edit(text, ...pairs) {
  return pairs.reduce((before, [from, to]) => {
    const after = before.replace(from, to);
    if (after === before) throw new Error(`${from} changed nothing`);
    return after;
  }, text);
}

afterAll(() => rmSync(scratch, { recursive: true }));

test('npm start finds a relative path from where npm was run', async () => {
  const { status, stdout } = await npmRun('start', ['in'], { cwd: folderWith(edit(sample, ['Zürich', 'Basel'])) });
  expect([status, stdout]).toEqual([0, edit(SAMPLE_OUTPUT, ['Zürich', 'Basel'])]);
});

describe.concurrent('the program', () => {
  test('reads the sample by default', async () => {
    expect(await spawn([])).toEqual(success(SAMPLE_OUTPUT));
  });

  test.for(['leases: []', 'leases:'])('has nothing to trace in "%s"', async (content) => {
    expect(await read(content)).toEqual(success('0 leases\n'));
  });

  test('traces and releases a lease that has no sibling', async () => {
    const { status, stdout } = await read(ONE_LEASE);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^1 lease\n.*← Lease.isValidAt returned true.*throws DeadReferenceError\n$/s);
    expect(stdout).not.toContain('sibling');
  });

  test('shows what the method really returned', async () => {
    const { stdout } = await read(edit(ONE_LEASE, [/lifetime: \d+/g, 'lifetime: 0']));
    expect(stdout).toMatch(/returned false\n {2}lease.isValidAt\(time\) +false.*weak\(time\) +false/s);
  });

  test('claims no collection without --expose-gc', async () => {
    const { stdout } = await spawn([], { flags: [] });
    expect(stdout).toMatch(/\n\nTo see a WeakBoundMethod die, run Node with --expose-gc.\n$/);
  });

  test('is quiet when its reader closes the pipe', async () => {
    const closePipe = (child) => child.stdout.destroy();
    expect(await spawn([], { onStart: closePipe })).toEqual(success(''));
  });

  test('takes one file only', async () => {
    expect(await run(['a', 'b'])).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Usage: .*\n$/) });
  });

  test('escapes control characters in values, keys and file names', async () => {
    const [value, key, name] = await Promise.all([
      read('site: "a\\e[2J\\nb\\u202e\\x9bc"'),
      read('"\\e[2J": 1'),
      run(['a\x1b[2J']),
    ]);
    expect(value).toEqual(success('0 leases at a\\u001b[2J\\u000ab\\u202e\\u009bc\n'));
    expect(key).toEqual(failure('in:1: ["\\u001b[2J"]: is not a known key'));
    expect(name).toEqual(failure('a\\u001b[2J: no such file'));
  });
});

describe.concurrent('a file as people save it', () => {
  test.for([
    ['JSON', sampleJson],
    ['a byte-order mark and CRLF', `\ufeff${edit(sample, [/\n/g, '\r\n'])}`],
    ['UTF-16LE with a mark', utf16le(`\ufeff${sampleJson}`)],
    ['UTF-16BE with a mark', utf16le(`\ufeff${sample}`).swap16()],
    ['UTF-16LE without a mark', utf16le(sample)],
    ['UTF-16BE without a mark', utf16le(sample).swap16()],
    ['a YAML 1.1 directive and a closing separator', `%YAML 1.1\n---\n${sample}---\n`],
    [
      'quoted numbers, and yes and no',
      edit(sample, [/: (\d+|yes)$/gm, ': "$1"'], ['iaid: "7"', '$&\n    reserved: No']),
    ],
    ['empty values', edit(sample, ['iaid: 7', '$&\n    hostname: ""\n    reserved:'])],
    [
      'other spellings of addresses',
      edit(
        sample,
        ['00:00:5e:00:53:1a', '00-00-5E-00-53-1A'],
        ['00:00:5E:00:53:2B', '0000.5e00.532b'],
        ['2001:db8:10::3c', '2001:0DB8:0010:0:0:0:0:003C'],
      ),
    ],
    [
      'merges, in which own keys win and then the earlier source',
      edit(sample, [/<<: \*workstation/g, '<<: [*workstation, { valid_lifetime: 1, iaid: 2 }]']),
    ],
  ])('gives the same result with %s', async ([, content]) => {
    expect(await read(content)).toEqual(success(SAMPLE_OUTPUT));
  });

  test('keeps hex that YAML would read as a number, and a hostname that it would read as a boolean', async () => {
    const lease = (duid) => `  - { <<: *first, hostname: false, duid: { ${duid} } }\n`;
    const macs = ['001122334455', '10:11:22:33:44:55'];
    const identifiers = ['001234', '12e2', '0x00ff', '12345678901234567890'];
    const { stdout } = await read(
      edit(ONE_LEASE, ['- ', '- &first\n    ']) +
        macs.map((mac) => lease(`duid_type: DUID-LL, layer2_addr: ${mac}`)).join('') +
        identifiers.map((id) => lease(`duid_type: DUID-EN, enterprise_number: 9, identifier: ${id}`)).join(''),
    );
    expect(stdout.match(/(?<=MAC |identifier ).*/g)).toEqual([
      '00:00:5e:00:53:01',
      '00:11:22:33:44:55',
      '10:11:22:33:44:55',
      '00:12:34',
      '12:e2',
      '00:ff',
      '12:34:56:78:90:12:34:56:78:90',
    ]);
    expect(stdout).toContain('2001:db8::1  false, IAID 1');
  });

  test('refuses hex that JSON holds as a number', async () => {
    const json = JSON.stringify(JSON.parse(edit(sampleJson, ['"0cc084d303000912"', '1234'])));
    expect(await read(json)).toEqual(
      failure('in:1: leases[2].duid.identifier: expected hex digits in quotes, got 1234'),
    );
  });

  test('reads the largest lifetime as for ever', async () => {
    const { stdout } = await read(edit(ONE_LEASE, ['120', '0xffffffff']));
    expect(stdout).toContain('preferred until 2026-01-01T00:01:00Z, valid for ever');
  });

  test('survives a lease that outlasts the range of Date', async () => {
    const { stdout } = await read(edit(ONE_LEASE, ['2026-01-01', '+275760-09-13']));
    expect(stdout).toContain('preferred for ever, valid for ever');
  });

  test('lets a thousand leases share one anchor', async () => {
    const { stdout } = await read(edit(ONE_LEASE, ['- ', '- &first\n    ']) + '  - <<: *first\n'.repeat(999));
    expect(stdout).toMatch(/^1000 leases\n/);
  });
});

describe.concurrent('bad data', () => {
  test('lists every problem in line order, through aliases and merge keys', async () => {
    const content = `templates:
  - &times
    valid_lifetime: -1
    preferred_lifetime: 60
  - &client
    duid_type: DUID-LLT
    layer2_addr: 00:00:5e:00:53
leases:
  - starts: 04/09/2026
    <<: *times
    address: 192.0.2.1
    hostnme: printer
    duid: *client
  - <<: *times
    valid_lifetime: 4294967296
    address:
    iaid: 1
    starts: 2026-01-01
    duid: { duid_type: DUID-UUID }
  - 5
comment: none
`;
    const lifetime = 'expected a whole number from 0 to 4294967295';
    expect(await read(edit(content, [/\n/g, '\r\n']))).toEqual(
      failure(
        `in:3: leases[0].valid_lifetime: ${lifetime}, got "-1"`,
        'in:7: leases[0].duid.layer2_addr: expected 6 bytes of two hex digits each, got "00:00:5e:00:53"',
        'in:9: leases[0].iaid: is missing',
        'in:9: leases[0].starts: expected an ISO 8601 date, got "04/09/2026" (such as 2015-09-04T07:53:04Z)',
        'in:11: leases[0].address: expected an IPv6 address, got "192.0.2.1"',
        'in:12: leases[0].hostnme: is not a known key (did you mean "hostname"?)',
        'in:13: leases[0].duid.time: is missing',
        `in:15: leases[1].valid_lifetime: ${lifetime}, got "4294967296"`,
        'in:16: leases[1].address: has no value',
        'in:19: leases[1].duid.duid_type: "DUID-UUID" is not a known tag; expected one of "DUID-LL", "DUID-LLT", "DUID-EN"',
        'in:20: leases[2]: expected an object, got "5"',
        'in:21: comment: is not a known key',
      ),
    );
  });

  test('rejects the key of another DUID type, and __proto__', async () => {
    expect(await read(`${edit(ONE_LEASE, [' }', ', time: 2026-01-01 }'])}__proto__: { site: x }`)).toEqual(
      failure('in:7: leases[0].duid.time: is not a known key', 'in:8: __proto__: is not a known key'),
    );
  });

  test('says so when it stops counting', async () => {
    const { stderr } = await read(`leases:\n${'  - x\n'.repeat(150)}`);
    expect(stderr.split('\n').slice(99)).toEqual([
      'in:101: leases[99]: expected an object, got "x"',
      'in: stopped after 100 problems',
      '',
    ]);
  });
});

describe.concurrent('a file that cannot be used gets one line', () => {
  const bomb = Array.from({ length: 30 }, (_, at) => `k${at}: &a${at} [${Array(9).fill(at ? `*a${at - 1}` : 'x')}]`);

  test.for([
    ['empty', '', 'in: is empty'],
    ['only a comment', '# later\n---\n', 'in: is empty'],
    ['a list', '- 1', 'in:1: expected an object, got a list'],
    ['tabs', 'leases:\n\t- x', 'in:2: cannot be parsed: Tabs are not allowed as indentation'],
    ['a code fence', `\`\`\`yaml\n${sample}\`\`\``, 'in:1: cannot be parsed: remove the Markdown code fence'],
    ['a // comment', `// x\n${sampleJson}`, 'in:1: cannot be parsed: neither JSON nor YAML has // or /* comments'],
    [
      'a no-break space',
      'site:\u00a0x\nleases: []',
      'in:1: cannot be parsed: replace the no-break space (U+00A0) with a plain space',
    ],
    [
      'JSON that lacks a comma',
      '{"site": 1\n"leases": []}',
      "in:2: cannot be parsed: Expected ',' or '}' after property value in JSON",
    ],
    ['a tag', 'site: !!binary aGk=', 'in:1: cannot be parsed: Unresolved tag: tag:yaml.org,2002:binary'],
    ['binary', Buffer.from('89504e470d0a1a0a0000000d', 'hex'), 'in: is binary, not YAML or JSON text'],
    ['a code page', Buffer.from(sample, 'latin1'), 'in:2: is not valid UTF-8; save the file as UTF-8'],
    ['cut UTF-16', utf16le(sample).subarray(0, -1), 'in: is binary, or UTF-16LE text that is cut short or damaged'],
    ['UTF-32', Buffer.from('fffe000061000000', 'hex'), 'in: is UTF-32 or binary; save the file as UTF-8'],
    ['two documents', 'site: a\n---\nsite: b', 'in:3: a second YAML document starts here; put all the leases in one'],
    ['a duplicate key', '{"site": "a",\n"site": "b"}', 'in:2: the key "site" repeats line 1'],
    ['a list as a key', '[a]: 1', 'in:1: a key must be a name, not a list or an object'],
    ['a bad merge', '<<: [x]', 'in:1: the merge key << takes an object, or a list of objects'],
    ['a cycle', 'leases: &a [*a]', 'in:1: the alias "*a" has no anchor before it, or is inside its own'],
    ['an alias bomb', bomb.join('\n'), 'in:5: the alias "*a3" expands to more than 1000 values'],
    ['deep nesting', '['.repeat(10_000) + ']'.repeat(10_000), 'in: is nested too deeply'],
  ])('%s', async ([, content, line]) => {
    expect(await read(content)).toEqual(failure(line));
  });

  test('a missing file', async () => {
    expect(await spawn(['absent.yaml'])).toEqual(failure('absent.yaml: no such file'));
  });

  test('a directory', async () => {
    mkdirSync(join(scratch, 'folder'));
    expect(await run(['folder'])).toEqual(failure('folder: is a directory, not a file'));
  });
});
