import { rmSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

// The builds below run side by side, so neither may use tsup's own `clean`.
rmSync('dist', { recursive: true, force: true });

const shared: Options = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  splitting: false,
  // Deno and bundlers tell a built-in from a package by this prefix.
  removeNodeProtocol: false,
};

export default defineConfig([
  { ...shared, entry: ['src/index.ts', 'src/node.ts'], dts: true },
  // The bundler of declarations drops a bare import, and with it the types of `Reflect.getMetadata`.
  { ...shared, entry: ['src/reflect.ts'], dts: { banner: "import 'reflect-metadata';" } },
]);
