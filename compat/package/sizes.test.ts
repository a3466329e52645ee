import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gzippedSize, moduleKeeping, SIZE_LIMITS } from '../../bench/size-limits.js';
import { bundle } from '../support/bundlers.js';
import { read, write } from '../support/files.js';
import { createProject } from '../support/project.js';

describe.each(['esbuild', 'webpack'])('minified by %s and gzipped', (bundler) => {
  test.for(Object.entries(SIZE_LIMITS))('%s adds at most %i bytes', async ([names, limit], { annotate }) => {
    const entry = join(createProject(), 'entry.js');
    write(entry, moduleKeeping(names));
    const size = gzippedSize(read(await bundle(bundler, entry), 'main.js'));
    await annotate(`${size} bytes`);
    // A bundler that had dropped the import would pass any limit.
    expect(size).toBeGreaterThan(limit / 2);
    expect(size).toBeLessThanOrEqual(limit);
  });
});
