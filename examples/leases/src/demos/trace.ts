import { boundSelf, isBound, isOverridden, VerboseMethod } from 'boundkit';
import type { Lease } from '../model/lease.js';
import { print, show } from '../print.js';

export function traceOneLease([lease, sibling]: readonly Lease[]): void {
  if (!lease) return;
  const time = lease.starts;
  print();
  print(`VerboseMethod traces ${lease.address}${sibling ? `, and not its sibling ${sibling.address}` : ''}`);

  // Given no hooks, it logs each call and its outcome: the lines with arrows.
  const trace = new VerboseMethod(lease, 'isValidAt');
  show('lease.isValidAt(time)', lease.isValidAt(time));
  if (sibling) show('sibling.isValidAt(time)', sibling.isValidAt(time));
  show("isOverridden(lease, 'isValidAt')", isOverridden(lease, 'isValidAt'));
  if (sibling) show("isOverridden(sibling, 'isValidAt')", isOverridden(sibling, 'isValidAt'));
  show('isBound(lease.isValidAt)', isBound(lease.isValidAt));
  show('boundSelf(lease.isValidAt) === lease', boundSelf(lease.isValidAt) === lease);

  trace.drop();
  print('After trace.drop()');
  show('lease.isValidAt(time)', lease.isValidAt(time));
  show("isOverridden(lease, 'isValidAt')", isOverridden(lease, 'isValidAt'));
}
