import { expectObject, expectThat, label, misuse } from '../../../support/misuse.js';
import type { Key } from '../../../support/types.js';
import { isFunction, isObject } from '../../../support/values.js';
import { storedIn, storeOnClass } from '../../class-store.js';
import { expectContext, placeOf } from '../../guard.js';
import { DECLARATIONS, type Declaration, type ModelType } from '../build/model-class.js';
import type { Attribute, AttributeOptions } from '../factories/types.js';
import { twinIn } from './declarations.js';

/** What `staticFactory` and `classFactory` return, as the library sees it. */
export interface OwnEntry {
  (value: unknown, context: ClassFieldDecoratorContext): (this: object, initial: unknown) => unknown;
  readonly '~entry': (name: Key) => Attribute;
}

const OPTION_TYPES: Record<string, string> = {
  key: 'string',
  optional: 'boolean',
  nullable: 'boolean',
  serialize: 'function',
};

function expectOptions(api: string, options: unknown): asserts options is AttributeOptions {
  expectObject(api, 'the options', options);
  for (const [name, value] of Object.entries(options)) {
    if (name === 'default') {
      // One object would be shared by every instance.
      expectThat(
        isFunction(value) || !isObject(value),
        api,
        name,
        'a primitive or a function, such as () => []',
        value,
      );
    } else {
      const type = OPTION_TYPES[name];
      if (!type)
        throw misuse(api, `${label(name)} is not an option. Use ${Object.keys(OPTION_TYPES).join(', ')} or default.`);
      expectThat(value === undefined || typeof value === type, api, name, `a ${type}`, value);
    }
  }
}

/** One attribute that lacks only its name, which it gets as a field decorator or as an entry of a map. */
export function createEntry(kind: Attribute['kind'], factory: unknown, options: unknown = {}): OwnEntry {
  const api = `${kind}Factory`;
  expectOptions(api, options);

  const named = (name: Key, key: Key = name): Attribute => {
    const { optional = false, nullable = false, key: source = key } = options;
    if (typeof source !== 'string') throw misuse(api, `${label(name)} is a symbol, so it needs the key option.`);
    return Object.freeze({ ...options, name, key: source, kind, factory, optional, nullable });
  };

  const decorated = new Map<Key, Attribute>();

  function decorate(_: unknown, context: ClassFieldDecoratorContext): (this: object, initial: unknown) => unknown {
    expectContext(api, context, 'field');
    const { name, access } = context;
    const place = placeOf(api, context);
    if (context.static) throw misuse(place, 'it belongs on an instance field, not on a static one.');
    const declared = storedIn<Declaration>(context.metadata, DECLARATIONS);
    if (declared.some(({ attribute }) => attribute.name === name))
      throw misuse(place, 'a field can have only one factory.');
    const earlier = decorated.get(name);
    const attribute = earlier ?? named(name, context.private ? String(name).slice(1) : name);
    decorated.set(name, attribute);
    // Deno's `access.get` takes the instance as its receiver, where the others take it as their argument.
    const field = { private: context.private, get: (instance: object) => access.get.call(instance, instance) };
    const declaration: Declaration = { attribute, field };
    storeOnClass(api, context, DECLARATIONS, declaration);
    return function (initial) {
      const own = earlier ? twinIn(this.constructor as ModelType, declaration) : declaration;
      if (!own.take) throw misuse(place, 'the class must extend Model or attributes({}, Base), and be fully defined.');
      return own.take(this, own, initial);
    };
  }
  return Object.assign(decorate, { '~entry': named });
}
