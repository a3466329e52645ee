import { transform } from 'esbuild';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [
    {
      // Vite 8 leaves standard decorators as they are, and browsers cannot run them. esbuild lowers them.
      name: 'standard-decorators',
      enforce: 'pre',
      transform: {
        filter: { id: /\.ts($|\?)/ },
        handler: (code, id) => transform(code, { loader: 'ts', target: 'es2022', sourcefile: id, sourcemap: true }),
      },
    },
  ],
});
