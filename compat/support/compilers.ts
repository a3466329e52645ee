import { join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import esbuild from 'esbuild';
import { filesIn, read, write } from './files.js';
import { inCompat, type TscVersion } from './paths.js';
import { tsc } from './tsc.js';

export interface Compiler {
  /** Turns `project/src` into `project/out`. Type errors do not count. */
  lower(project: string): void;
  /** What a file with decorators holds after this compiler, with these settings. */
  signature: RegExp;
}

function withTsc(version: TscVersion, options: object = {}): Compiler['lower'] {
  // Imports are left unresolved, which is quicker and changes no output.
  return (project) => void tsc(version, project, { noResolve: true, verbatimModuleSyntax: true, ...options });
}

function fileByFile(transform: (code: string, filename: string) => string): Compiler['lower'] {
  return (project) => {
    for (const name of filesIn(join(project, 'src')).filter((each) => each.endsWith('.ts')))
      write(join(project, 'out', name.replace(/ts$/, 'js')), transform(read(project, 'src', name), name));
  };
}

const TSC_HELPER = /var __esDecorate = /;

export const COMPILERS = {
  'tsc 5.2': { lower: withTsc('5.2'), signature: TSC_HELPER },
  'tsc 5.9': { lower: withTsc('5.9', { noCheck: true }), signature: TSC_HELPER },
  'tsc 7': { lower: withTsc('7', { noCheck: true }), signature: TSC_HELPER },
  'tsc with importHelpers': {
    lower: withTsc('5.9', { noCheck: true, importHelpers: true }),
    signature: /^import \{.*__esDecorate.*\} from "tslib"/m,
  },
  'tsc with useDefineForClassFields off': {
    lower: withTsc('5.9', { noCheck: true, useDefineForClassFields: false }),
    signature: /this\.\w+ = __runInitializers\(this/,
  },
  esbuild: {
    lower: fileByFile((code) => esbuild.transformSync(code, { loader: 'ts', target: 'es2022' }).code),
    signature: /var __decorateElement = /,
  },
  swc: {
    lower: fileByFile(
      (code, filename) => swc.transformSync(code, { filename, configFile: inCompat('settings/swcrc.json') }).code,
    ),
    signature: /function _apply_decs_2311\(/,
  },
  Babel: {
    lower: fileByFile(
      (code, filename) =>
        babel.transformSync(code, { filename, configFile: inCompat('settings/babel.config.json') }).code,
    ),
    signature: /function _applyDecs\(/,
  },
} satisfies Record<string, Compiler>;

export type CompilerName = keyof typeof COMPILERS;
