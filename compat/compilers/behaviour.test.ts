import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { COMPILERS } from '../support/compilers.js';
import { filesIn, read } from '../support/files.js';
import { KNOWN_FAILURES } from './known-failures.js';
import { lowerSuite, runSuite } from './suite.js';

describe.each(Object.entries(COMPILERS))('the behavioural suite through %s', (name, compiler) => {
  const known = KNOWN_FAILURES[name] ?? [];
  let project: string;
  let files: ReturnType<typeof runSuite>;
  const results = () => files.flatMap((file) => file.assertionResults);

  beforeAll(() => {
    project = lowerSuite(compiler);
    files = runSuite(project);
  });

  test('that compiler lowered the decorators', () => {
    expect(read(project, 'out/model/construction.test.js')).toMatch(compiler.signature);
  });

  test('every file loaded and ran tests', () => {
    expect(files.filter((file) => file.message || file.assertionResults.length === 0)).toEqual([]);
    expect(files).toHaveLength(filesIn(join(project, 'src')).filter((file) => file.endsWith('.test.ts')).length);
  });

  test('every test passes, but for the known failures', () => {
    const failures = results()
      .filter(({ status, fullName }) => status !== 'passed' && !known.some((each) => each.test === fullName))
      .map(({ fullName, failureMessages }) => `${fullName}: ${failureMessages[0]?.split('\n', 3).join('\n')}`);
    expect(failures).toEqual([]);
  });

  for (const { test: fullName, reason, message } of known) {
    test(`"${fullName}" still fails: ${reason}`, () => {
      expect(results().find((each) => each.fullName === fullName)).toMatchObject({
        status: 'failed',
        failureMessages: [expect.stringMatching(message)],
      });
    });
  }
});
