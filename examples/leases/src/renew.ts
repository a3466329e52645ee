import { copyOf, toPlain } from 'boundkit';
import type { Renewal } from './arguments.js';
import { BadFile } from './input/bad-file.js';
import type { Loaded } from './input/load.js';
import { lineOf } from './input/locate.js';
import type { Lease } from './model/lease.js';
import { rewrite } from './output/rewrite.js';
import { formatTime } from './text.js';

function leaseToRenew({ file, document }: Loaded, { address, time }: Renewal): Lease {
  const line = (lease: Lease, key: string): number => lineOf(document, ['leases', file.leases.indexOf(lease), key]);
  const [lease, second] = file.leases.filter((each) => each.address === address);
  if (!lease) throw new BadFile({ message: `has no lease of ${address}` });
  if (second) {
    const message = `a second lease has the address ${address}; remove one of them to renew the other`;
    throw new BadFile({ line: line(second, 'address'), message });
  }
  if (time < lease.starts) {
    const message = `the lease starts at ${formatTime(lease.starts)}, so it cannot be renewed at ${formatTime(time)}`;
    throw new BadFile({ line: line(lease, 'starts'), message });
  }
  return lease;
}

/** The text of the file, with one lease renewed. */
export function renew(loaded: Loaded, renewal: Renewal): string {
  const { text, document, file } = loaded;
  const lease = leaseToRenew(loaded, renewal);
  const leases = file.leases.map((each) => (each === lease ? each.renewedAt(renewal.time) : each));
  // Under `roundTrip` this data differs from what was read only by the edit. Without it, every MAC address and time
  // would be spelt anew, and each lease would gain its defaults.
  return rewrite(text, document, toPlain(copyOf(file, { leases })));
}
