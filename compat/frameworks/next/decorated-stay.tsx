'use client';

import { bound, Model, staticFactory } from 'boundkit';

class Booking extends Model {
  @staticFactory(Date) arrival!: Date;
  @staticFactory(Number) nights = 1;

  @bound describe() {
    return `${this.nights} night in ${this.arrival.getUTCFullYear()}`;
  }
}

export function Stay({ data }: { data: unknown }) {
  const { describe } = Booking.from(data);
  return <p>{describe()}</p>;
}
