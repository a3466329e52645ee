import { expect, test } from 'vitest';
import { npmRun, useExample } from '../support/example.js';

const settings = useExample('settings');

const DATABASE_URL = 'postgres://shop:s3cret@db.example/shop';
const DEFAULTS = { PORT: 3000, LOG_LEVEL: 'info', ALLOWED_ORIGINS: [], TRUST_PROXY: false, POOL_MIN: 2, POOL_MAX: 10 };
const NAMES = ['DATABASE_URL', 'REGION', ...Object.keys(DEFAULTS)];

/** The machine that runs the tests may have a PORT of its own. */
const only = (env) => ({ env: { ...Object.fromEntries(NAMES.map((name) => [name, undefined])), ...env } });
const run = (env) => settings.run([], only(env));

function success(changes = {}) {
  const values = { ...DEFAULTS, ...changes };
  const ready = `Ready for port ${values.PORT}, with the database at db.example`;
  return { status: 0, stdout: `${JSON.stringify(values, null, 2)}\n${ready}\n`, stderr: '' };
}

function failure(...lines) {
  return { status: 1, stdout: '', stderr: `The environment is not valid:\n${lines.join('\n')}\n` };
}

test("the README's command prints the settings, without the secret", async () => {
  const outcome = await npmRun('example:settings', [], only({ DATABASE_URL, PORT: '', LOG_LEVEL: 'debug' }));
  expect(outcome).toEqual(success({ LOG_LEVEL: 'debug' }));
});

test('each variable gets its type', async () => {
  const ALLOWED_ORIGINS = 'https://a.example, https://b.example:8443';
  const env = { DATABASE_URL, PORT: '8080', ALLOWED_ORIGINS, TRUST_PROXY: 'on', POOL_MIN: '10', REGION: '007' };
  expect(await run(env)).toEqual(
    success({
      PORT: 8080,
      ALLOWED_ORIGINS: ['https://a.example/', 'https://b.example:8443/'],
      TRUST_PROXY: true,
      POOL_MIN: 10,
      REGION: '007',
    }),
  );
});

test('a blank variable has its default', async () => {
  expect(await run({ ...Object.fromEntries(NAMES.map((name) => [name, ''])), DATABASE_URL })).toEqual(success());
});

test('a bad environment prints every problem, and not the secret', async () => {
  const env = { DATABASE_URL: 's3cret', PORT: '65536', LOG_LEVEL: 'loud', ALLOWED_ORIGINS: 'https://a.example,b' };
  const { status, stdout, stderr } = await run({ ...env, POOL_MAX: 'ten' });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).not.toContain('s3cret');
  expect(stderr.trimEnd().split('\n')).toEqual([
    'The environment is not valid:',
    'DATABASE_URL: expected a URL (the value is secret)',
    'PORT: expected a port from 0 to 65535, got "65536"',
    'LOG_LEVEL: expected one of "debug", "info", "warn", "error", got "loud"',
    'ALLOWED_ORIGINS[1]: Invalid URL',
    'POOL_MAX: expected a number, got "ten"',
  ]);
});

test.each([
  ['80a', 'expected a number, got "80a"'],
  ['-1', 'expected a port from 0 to 65535, got "-1"'],
  ['80.5', 'expected a port from 0 to 65535, got "80.5"'],
])('%s is no port', async (PORT, message) => {
  expect(await run({ DATABASE_URL, PORT })).toEqual(failure(`PORT: ${message}`));
});

test('the secret is required', async () => {
  expect(await run({})).toEqual(failure('DATABASE_URL: is missing'));
});

test('the rule across two fields sees a default too', async () => {
  expect(await run({ DATABASE_URL, POOL_MAX: '1' })).toEqual(
    failure('POOL_MIN: must be at most POOL_MAX (1), but is 2'),
  );
});
