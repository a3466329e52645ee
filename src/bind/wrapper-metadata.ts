// What the wrapper of a `@wrap` returns is the member, so that function has to show the method's metadata.

import type { Method } from '../support/types.js';
import { copyMembers } from './copy-members.js';
import { copyMetadata, mayHaveMetadata } from './metadata.js';
import { forwarderFor, shapeOf } from './resemble.js';

interface Loan {
  /** The method whose metadata the function was given. */
  readonly method: Method;
  /** Holds the metadata that the function had before. */
  readonly before: Method;
}

const loans = new WeakMap<Method, Loan>();

/**
 * `result` with the metadata of `method`, where it has none of its own. A wrapper may return one function for several
 * methods, as `() => noop` does. That can show the metadata of only one, so each of the others gets a stand-in for it.
 * `isNew` says that `result` has been no other method's member.
 */
export function memberWithMetadata(result: Method, method: Method, isNew: boolean): Method {
  const loan = loans.get(result);
  if (loan ? loan.method === method : !mayHaveMetadata(method)) return result;
  if (isNew && !loan) {
    const before = (): void => {};
    copyMetadata(before, result);
    loans.set(result, { method, before });
    copyMetadata(result, method);
    return result;
  }
  const standIn = forwarderFor({ run: result }, shapeOf(result));
  copyMembers(standIn, result, { sharesFields: true });
  copyMetadata(standIn, loan?.before ?? result);
  copyMetadata(standIn, method);
  return standIn;
}
