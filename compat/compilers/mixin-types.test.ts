import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { write } from '../support/files.js';
import { inCompat, SUPPORTED_TSC } from '../support/paths.js';
import { createProject } from '../support/project.js';
import { run } from '../support/run.js';
import { compile, tsc } from '../support/tsc.js';

describe.each(SUPPORTED_TSC)('TypeScript %s', (version) => {
  test("keeps a generic family's types through emitted declarations", () => {
    const library = createProject({ fixtures: ['types/family-library.ts'] });
    compile(version, library, { declaration: true });
    const user = createProject({ fixtures: ['types/family-user.ts'], borrow: ['expect-type'] });
    cpSync(join(library, 'out'), join(user, 'node_modules/library'), { recursive: true });
    write(join(user, 'node_modules/library/package.json'), { type: 'module', exports: './family-library.js' });
    compile(version, user, { declaration: true });
    const mail = { subject: 'hello' };
    expect(JSON.parse(run(user, process.execPath, 'out/family-user.js'))).toEqual([mail, ['/in', mail], 1, true]);
  });

  test("types Lit's and open-wc's mixins", () => {
    const project = createProject({ fixtures: ['types/lit-mixins.ts'], borrow: ['expect-type'] });
    for (const name of ['lit', '@lit-labs', '@open-wc']) {
      symlinkSync(inCompat('node_modules', name), join(project, 'node_modules', name));
    }
    const { status, output } = tsc(version, project, { declaration: true, skipLibCheck: true });
    expect([output, status]).toEqual(['', 0]);
  });

  test('says in words why an item cannot be mixed', () => {
    const { output } = tsc(version, createProject({ fixtures: ['types/family-mistakes.ts'] }));
    const lacksId = "This mixin requires its base to have the member 'id'";
    const sentences = [lacksId, lacksId, lacksId, 'Call this family to get a mixin', 'This is not a mixin'];
    expect(output.match(/^.*error TS.*$/gm)).toEqual(sentences.map((each) => expect.stringContaining(each)));
  });
});
