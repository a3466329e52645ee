import type { Lease } from '../model/lease.js';
import type { LeaseFile } from '../model/lease-file.js';
import { print } from '../print.js';
import { formatTime } from '../text.js';

function until(end: Date | undefined): string {
  return end ? `until ${formatTime(end)}` : 'for ever';
}

function printLease(lease: Lease): void {
  const { address, hostname = '(no hostname)', iaid, reserved, duid } = lease;
  print(`  ${address}  ${hostname}, IAID ${iaid}${reserved ? ', reserved' : ''}`);
  print(`    ${duid.constructor.name}: ${duid.describe()}`);
  print(`    preferred ${until(lease.preferredUntil)}, valid ${until(lease.expires)}`);
}

export function listLeases({ site, leases }: LeaseFile): void {
  print(`${leases.length} ${leases.length === 1 ? 'lease' : 'leases'}${site ? ` at ${site}` : ''}`);
  for (const lease of leases) printLease(lease);
}
