import type { Builder, ModelType } from './core/types.js';
import { FIRST_DECLARATIONS, STOPPER } from './declare/declarations.js';
import { mergedMapOf } from './declare/merged-map.js';
import { createBuilder } from './read/builder.js';
import { concealSecrets } from './write/inspect.js';
import { rememberBuilds } from './write/loading.js';

const builders = /* @__PURE__ */ new WeakMap<ModelType, Builder>();

function prepare(cls: ModelType): Builder {
  const merged = mergedMapOf(cls);
  concealSecrets(merged);
  if (cls.roundTrip === true) rememberBuilds(merged);
  const builder = createBuilder(merged);
  builders.set(cls, builder);
  // V8 treats a property as a constant, which is quicker than the `WeakMap`. That is for a frozen class, which takes none.
  Reflect.defineProperty(cls, 'boundkit.build', { value: builder });
  Reflect.defineProperty(cls, FIRST_DECLARATIONS, { value: [STOPPER] });
  return builder;
}

/** The builder of `cls`, made at its first construction. */
export function builderOf(cls: ModelType): Builder {
  const builder = cls['boundkit.build'];
  return builder?.cls === cls ? builder : (builders.get(cls) ?? prepare(cls));
}
