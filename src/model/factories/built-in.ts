// Built-in classes take anything, and make nonsense of most of it: `new Set('abc')` has three items, and
// `new Function(text)` is code.

import type { AnyClass } from '../../support/types.js';
import { isFunction, isNative, isObject } from '../../support/values.js';
import { mismatch, refuseWith, show } from '../core/issues.js';
import { mapItems } from '../core/items.js';
import { REFUSED, type Read } from '../core/placeholders.js';
import { asList } from '../core/text-source.js';
import { entriesOf } from './entries.js';
import type { Kind, Shape } from './kind.js';
import type { JsonSchema } from './types.js';

function taking(expected: string, accepts: (raw: unknown) => boolean, read: Read, schema: JsonSchema = {}): Kind {
  return { expected, read: (raw) => (accepts(raw) ? read(raw) : mismatch(expected, raw)), describe: () => schema };
}

function shaped(shape: Shape, kind: Kind): Kind {
  return { ...kind, takes: (asked) => asked === shape };
}

/** A class whose instance `make` gives for a list. */
export function listKind(make: (items: unknown[]) => unknown): Kind {
  function read(raw: unknown): unknown {
    const items = asList(raw);
    return items ? make(items) : mismatch('a list', raw);
  }
  return shaped('list', { expected: 'a list', read, describe: () => ({ type: 'array', items: {} }) });
}

/** Whether `cls` is the runtime's own, as `File` is. Node writes many of those in JavaScript. */
export function isHostClass(cls: AnyClass): boolean {
  // A library may make its class a global too, but does not give it a read-only tag as the standards do.
  const isTagged = Object.getOwnPropertyDescriptor(cls.prototype, Symbol.toStringTag)?.writable === false;
  return isTagged && (isNative(cls) || Reflect.get(globalThis, cls.name) === cls);
}

/** What `read` gives for `raw`. If it throws, the issue has our `message`, and the error only as its cause. */
function inOwnWords(read: Read, raw: unknown, message: () => string): unknown {
  try {
    return read(raw);
  } catch (cause) {
    return refuseWith([{ path: [], message: message(), cause }]);
  }
}

/** `kind`, for the host class called `name`, whose own errors speak of parameters that the data knows nothing of. */
export function hostKind(kind: Kind, name: string): Kind {
  const expected = /^(File|Blob)$/.test(name) ? `a ${name.toLowerCase()}` : `a valid ${name}`;
  return {
    ...kind,
    expected,
    read: (raw) => inOwnWords(kind.read, raw, () => `expected ${expected}, got ${show(raw)}`),
  };
}

/** How `cls` is given a raw value, where its constructor is that of the built-in called `name`. */
export function builtInKind(cls: AnyClass, name: string): Kind | undefined {
  const make: Read = (argument) => (argument === REFUSED ? argument : Reflect.construct(cls, [argument]));
  const same: Read = (raw) => raw;
  const isText = (raw: unknown): boolean => typeof raw === 'string';
  const pairsOf: Read = (raw) => {
    const entries = entriesOf(raw);
    return entries === REFUSED ? entries : mapItems([...entries], same);
  };
  const readUrl: Read = (raw) => {
    if (raw == null || Array.isArray(raw)) return mismatch(raw ? 'one URL' : 'a value', raw);
    // Some hosts quote the text in their message, password and all.
    return inOwnWords(make, raw, () => 'Invalid URL');
  };

  switch (name) {
    case 'Object':
      // A list is an object too, and is written as it is.
      return shaped('record', {
        ...taking('an object', isObject, make),
        describe: (json) => (json.input ? { type: 'object' } : {}),
      });
    case 'Array':
      return listKind((items) => Array.from.call(cls, items, same));
    case 'Set':
      return listKind((items) => make(mapItems(items, same)));
    case 'Map':
      return shaped('record', {
        expected: 'an object',
        read: (raw) => make(pairsOf(raw)),
        describe: () => ({ type: 'object', additionalProperties: {} }),
      });
    case 'RegExp':
      return taking('a string', isText, make, { type: 'string', format: 'regex' });
    case 'URL':
      return { expected: 'a URL', read: readUrl, describe: () => ({ type: 'string', format: 'uri' }) };
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return taking('a length', (raw) => !isObject(raw) && /^\d+$/.test(String(raw)), make);
  }
  if (name.endsWith('Function')) return taking('a function', isFunction, same);
  return /^(?!Aggregate).*Error$/.test(name) ? taking('a string', isText, make) : undefined;
}
