import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { inRoot } from './paths.js';
import { attempt, run } from './run.js';

/** The commit of each earlier release that this one is checked against. */
export const RELEASES = {
  first: 'ba9b24330a7fb1ff014339a3076372c2fc9527ea',
  latest: '5178c85d71158f2dd36b6a51a8c05a35bee7591a',
};
export type Release = keyof typeof RELEASES;

function expectInHistory(release: Release): void {
  const { status, output } = attempt(inRoot(), 'git', 'cat-file', '-e', `${RELEASES[release]}^{commit}`);
  if (status === 0) return;
  throw new Error(
    `These checks build the ${release} release from commit ${RELEASES[release]}, which this checkout lacks. ` +
      `In a shallow clone, run \`git fetch --unshallow\`.\n${output}`,
  );
}

/** The main entry of an earlier release, as the text of one ES module. It is built from git history. */
export function buildRelease(release: Release): string {
  expectInHistory(release);
  const folder = mkdtempSync(join(tmpdir(), 'boundkit-release-'));
  try {
    const archive = join(folder, 'source.tar');
    run(inRoot(), 'git', 'archive', '--output', archive, RELEASES[release], 'src', 'tsconfig.json');
    run(folder, 'tar', '--extract', '--file', archive);
    const entryPoints = [join(folder, 'src/index.ts')];
    return buildSync({ entryPoints, bundle: true, format: 'esm', target: 'es2022', write: false }).outputFiles[0].text;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Builds an earlier release, and loads it into this process. */
export function importRelease(release: Release) {
  return import(`data:text/javascript;base64,${Buffer.from(buildRelease(release)).toString('base64')}`);
}
