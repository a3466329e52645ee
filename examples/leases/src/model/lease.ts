import { bound, copyOf, Model, staticFactory } from 'boundkit';
import { formatTime } from '../text.js';
import { Duid } from './duid.js';
import { ipv6Address, unsigned } from './values.js';

/** DHCPv6 reserves the largest lifetime to mean that the lease never ends. */
const FOREVER = 0xffffffff;

export class Lease extends Model {
  static readonly unknownKeys = 'reject';
  static readonly roundTrip = true;

  @staticFactory(ipv6Address) readonly address!: string;
  @staticFactory(String, { optional: true }) readonly hostname?: string;
  @staticFactory(Duid) readonly duid!: Duid;
  @staticFactory(unsigned(32)) readonly iaid!: number;
  @staticFactory(Date, { serialize: formatTime }) readonly starts!: Date;
  @staticFactory(unsigned(32), { key: 'preferred_lifetime' }) readonly preferredLifetime!: number;
  @staticFactory(unsigned(32), { key: 'valid_lifetime' }) readonly validLifetime!: number;
  @staticFactory(Boolean) readonly reserved: boolean = false;

  /** When the client should stop opening connections from this address, if ever. */
  get preferredUntil(): Date | undefined {
    return this.#after(this.preferredLifetime);
  }

  get expires(): Date | undefined {
    return this.#after(this.validLifetime);
  }

  @bound
  isValidAt(time: Date): boolean {
    return time >= this.starts && (!this.expires || time < this.expires);
  }

  /** The same lease, with its lifetimes counted from `time`. */
  renewedAt(time: Date): Lease {
    return copyOf(this, { starts: time });
  }

  #after(lifetime: number): Date | undefined {
    const end = new Date(this.starts.getTime() + lifetime * 1000);
    const pastTheLastDate = Number.isNaN(end.getTime());
    return lifetime === FOREVER || pastTheLastDate ? undefined : end;
  }
}
