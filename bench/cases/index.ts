import * as badData from './bad-data.js';
import { bound } from './bound.js';
import { cachedCall, cachedFirstRead, cachedRead } from './cached.js';
import { emitBurst, emitJob, emitOnce } from './events.js';
import { from } from './from.js';
import { mixins } from './mixins.js';
import * as models from './models.js';
import { aroundCall, aroundDrop, sibling, trace } from './overrides.js';

export const cases = {
  from,
  ...models,
  ...badData,
  bound,
  cachedRead,
  cachedFirstRead,
  cachedCall,
  aroundCall,
  aroundDrop,
  trace,
  sibling,
  emitBurst,
  emitOnce,
  emitJob,
  mixins,
};

export type CaseName = keyof typeof cases;
