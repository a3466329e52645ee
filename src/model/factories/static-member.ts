import { expectThat, label } from '../../support/misuse.js';
import type { Key } from '../../support/types.js';
import { asProgram } from '../core/issues.js';
import type { ModelType } from '../core/types.js';
import type { Kind } from './kind.js';
import { kindOf } from './kind-of.js';

/** The static `member` of `cls` as the factory of the attribute `name`. */
export function staticMemberKind(cls: ModelType, member: Key, name: Key): Kind {
  const api = `classFactory on ${label(name)}`;
  let factory = cls[member];
  expectThat(factory, api, `${cls.name}.${String(member)}`, 'a static method', factory);
  let kind = kindOf(api, factory);

  // The static is read each time, so that a spy or an override on the class is seen.
  function resolve(): Kind {
    const current = cls[member];
    if (current !== factory) kind = asProgram(() => kindOf(api, current));
    factory = current;
    return kind;
  }
  return { resolve, read: (raw) => resolve().read.call(cls, raw) };
}
