import { expect, test } from 'vitest';
import { read } from '../support/files.js';
import { inRoot } from '../support/paths.js';
import { inFrameworks } from './support/paths.js';

const page = read(inRoot('docs/frameworks.md'));
const [opening, ...recipes] = [...page.matchAll(/^```(.*)\n([\s\S]*?)^```/gm)].map(([, info, code]) => ({
  info,
  code,
}));

/** The file that each block shows, by the block's title. The other checks run these files. */
const FILES: Record<string, string> = {
  'model.pipe.ts': inRoot('examples/nest/src/model.pipe.ts'),
  'webhooks.controller.ts': inRoot('examples/nest/src/webhooks.controller.ts'),
  'model.serializer.ts': inRoot('examples/nest/src/model.serializer.ts'),
  'is-model.ts': inRoot('examples/nest/src/is-model.ts'),
  'app.ts': inFrameworks('hono/app.ts'),
  'server.ts': inFrameworks('fastify/server.ts'),
  'router.ts': inFrameworks('trpc/router.ts'),
  'hook-form.tsx': inFrameworks('forms/hook-form.tsx'),
  'tanstack-form.tsx': inFrameworks('forms/tanstack-form.tsx'),
  'ai-tool.ts': inFrameworks('tools/ai-tool.ts'),
  'mcp-server.ts': inFrameworks('tools/mcp-server.ts'),
  '.babelrc': inFrameworks('next/project/.babelrc'),
  'cart.ts': inFrameworks('stores/cart.ts'),
  'toggle.ts': inFrameworks('lit/project/toggle.ts'),
  'drawer.ts': inFrameworks('lit/project/drawer.ts'),
  'babel.config.json': inFrameworks('jest/project/babel.config.json'),
};

/** Of these, the page shows only some lines. */
const EXCERPTS = ['webhooks.controller.ts'];

const titleIn = (info: string): string => info.replace(/^\w+ title=/, '');

test('the opening program declares the model that the recipes import', () => {
  const [, declaration] = read(inFrameworks('booking.ts')).split('\n\n');
  expect(declaration).toMatch(/^export class Booking/);
  expect(opening).toEqual({ info: 'ts', code: expect.stringContaining(declaration) });
});

test('every other block is a recipe, and every recipe is in the page', () => {
  expect(recipes.map(({ info }) => titleIn(info)).sort()).toEqual(Object.keys(FILES).sort());
});

test.each(recipes)('$info is the file that runs', ({ info, code }) => {
  const file = read(FILES[titleIn(info)]);
  if (EXCERPTS.includes(titleIn(info))) expect(file.replace(/^ {2}/gm, '')).toContain(code);
  else expect(code).toBe(file);
});

test('each version that the page names is the one that is installed', () => {
  const named = [...page.matchAll(/`([@\w/-]+)` (\d+)(?=,| \|)/g)].map(([, name, major]) => [name, major]);
  const installed = (name: string) =>
    JSON.parse(read(inFrameworks('node_modules', name, 'package.json'))).version.split('.')[0];
  expect(named.length).toBeGreaterThan(10);
  expect(named).toEqual(named.map(([name]) => [name, installed(name)]));
});
