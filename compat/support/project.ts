import { cpSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { write } from './files.js';
import { inCompat, inRoot } from './paths.js';

/** The folder in which the tarball is installed. */
export const packed = (): string => join(inject('scratch'), 'packed');

interface Options {
  /** Files and folders of `compat/fixtures`. Each file, and each folder's content, goes in `src`. */
  fixtures?: string[];
  type?: 'module' | 'commonjs';
  /** Packages of the checkout that the project may import. */
  borrow?: string[];
  /** A folder in which boundkit is installed. */
  under?: string;
}

/** Makes a user's project, in which `boundkit` is the installed package. */
export function createProject({ fixtures = [], type = 'module', borrow = [], under = packed() }: Options = {}): string {
  const project = mkdtempSync(join(under, 'project-'));
  write(join(project, 'package.json'), { private: true, type });
  for (const name of fixtures) {
    const file = name.match(/[^/]+\.\w+$/)?.[0] ?? '';
    cpSync(inCompat('fixtures', name), join(project, 'src', file), { recursive: true });
  }
  for (const name of borrow) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(inRoot('node_modules', name), link);
  }
  return project;
}
