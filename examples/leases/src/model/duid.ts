import { classFactory, discriminator, Model, staticFactory, variant } from 'boundkit';
import { formatTime } from '../text.js';
import { hexBytes, unsigned } from './values.js';

export interface LinkAddress {
  readonly mac: string;
  /** Whether the device can be expected to have this address still. */
  readonly permanent: boolean;
}

/** The identity of a DHCPv6 client. `Duid.from` picks the subclass by `duid_type`. */
@discriminator('duid_type')
export abstract class Duid extends Model {
  static readonly unknownKeys = 'reject';
  static readonly roundTrip = true;

  abstract describe(): string;
}

/** For a device whose network interface is built in. */
@variant('DUID-LL')
export class DuidLL extends Duid {
  @staticFactory(unsigned(16), { key: 'hardware_type' }) readonly hardwareType: number = 1;
  @classFactory('parseAddress', { key: 'layer2_addr' }) readonly address!: LinkAddress;

  static parseAddress(raw: unknown): LinkAddress {
    return { mac: hexBytes(raw, 6, 6), permanent: true };
  }

  describe(): string {
    return `${this.address.permanent ? 'permanent' : 'original'} MAC ${this.address.mac}`;
  }
}

/** Made once, from any interface that the device had at the time. */
@variant('DUID-LLT')
export class DuidLLT extends DuidLL {
  @staticFactory(Date) readonly time!: Date;

  // The device keeps this DUID when the interface is replaced. `address` is not declared again: a class factory is
  // looked up on the class being built.
  static override parseAddress(raw: unknown): LinkAddress {
    return { ...super.parseAddress(raw), permanent: false };
  }

  override describe(): string {
    return `${super.describe()}, as of ${formatTime(this.time)}`;
  }
}

/** Assigned by the vendor. */
@variant('DUID-EN')
export class DuidEN extends Duid {
  @staticFactory(unsigned(32), { key: 'enterprise_number' }) readonly enterprise!: number;
  @staticFactory((raw: unknown) => hexBytes(raw, 1, 124)) readonly identifier!: string;

  describe(): string {
    return `enterprise ${this.enterprise}, identifier ${this.identifier}`;
  }
}
