import { listOf, Model, staticFactory } from 'boundkit';
import { Lease } from './lease.js';

export class LeaseFile extends Model {
  static readonly unknownKeys = 'reject';
  static readonly roundTrip = true;

  @staticFactory(String, { optional: true }) readonly site?: string;
  @staticFactory(listOf(Lease)) readonly leases: Lease[] = [];

  /** A place for YAML anchors. What it holds is checked where a lease uses it, and only `roundTrip` keeps it. */
  @staticFactory(() => undefined, { optional: true }) readonly templates?: undefined;
}
