import { attributes, optional, staticFactory } from 'boundkit';

export class Booking extends attributes({
  guest: String,
  arrival: Date,
  nights: staticFactory(Number, { default: 1 }),
  budget: optional(Number),
  doorCode: optional(String, { secret: true }),
}) {}
