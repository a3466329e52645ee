import { chainOf } from '../../introspect/lookup.js';
import type { AnyClass } from '../../support/types.js';
import { isNative, isObject, tagOf } from '../../support/values.js';
import { isData } from '../core/data.js';
import { mismatch, refuse } from '../core/issues.js';
import { thisCopy } from '../core/progress.js';
import { builtInKind, hostKind, isHostClass } from './built-in.js';
import type { Kind } from './kind.js';
import { takerOf } from './parameters.js';
import { typedArrayKind } from './typed-array.js';

/** Instances that were built from text or a number. An object of their fields would not read back. */
export const builtFromScalars = /* @__PURE__ */ new WeakSet<object>();

/** A class of the user's or of a library, whose constructor takes the raw value. */
function constructingKind(cls: AnyClass): Kind {
  return {
    read(raw) {
      if (raw == null) return mismatch('a value', raw);
      // In a form or a query, a list comes from a key that was repeated.
      if (Array.isArray(raw) && thisCopy.progress.options.source === 'text') return mismatch('one value', raw);
      const instance = Reflect.construct(cls, [raw]);
      if (tagOf(instance) === 'Date' && Number.isNaN(+instance)) return mismatch('a date', raw);
      if (!isObject(raw) && !instance.toJSON) builtFromScalars.add(instance);
      return instance;
    },
    write: (value, writer) => (isObject(value) && builtFromScalars.has(value) ? writer.whole(value) : undefined),
  };
}

/** A class whose constructor takes no argument, and so would drop the data. It reads only an empty object. */
function ignoringKind(cls: AnyClass): Kind {
  return {
    read(raw) {
      if (isData(raw) && Object.keys(raw).length === 0) return Reflect.construct(cls, []);
      if (isHostClass(cls)) return mismatch(`an instance of ${cls.name}`, raw);
      return refuse(`${cls.name || 'the class'} takes no argument, so it cannot be built from data: make it a model`);
    },
  };
}

function readerOf(cls: AnyClass): Kind {
  // The nearest built-in, such as `Uint8Array` for Node's `Buffer`.
  const builtIn = chainOf(cls).find(isNative) as AnyClass & { BYTES_PER_ELEMENT: number };
  if (builtIn.BYTES_PER_ELEMENT) return typedArrayKind(cls, builtIn);
  const taker = takerOf(cls);
  const kind = taker ? { ...constructingKind(cls), code: taker } : ignoringKind(cls);
  const maker = taker ?? cls;
  const isHost = isHostClass(maker);
  // A test environment may put a `URL` of its own in place of the runtime's.
  const isBuiltIn = isHost || maker === builtIn || maker === globalThis.URL;
  return (isBuiltIn && builtInKind(cls, maker.name)) || (isHost ? hostKind(kind, maker.name) : kind);
}

/** A class that is no model as a factory. An instance passes through. */
export function classKind(cls: AnyClass): Kind {
  const kind = readerOf(cls);
  const isInstance = (raw: unknown): boolean => raw instanceof cls;
  return {
    ...kind,
    mayConstruct: !isNative(cls) && !isHostClass(cls),
    read: (raw) => (isInstance(raw) ? raw : kind.read(raw)),
    write: (value, writer) => (writer.keeps && isInstance(value) ? value : kind.write?.(value, writer)),
  };
}
