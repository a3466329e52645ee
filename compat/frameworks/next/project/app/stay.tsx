'use client';

import { attributes } from 'boundkit';

class Booking extends attributes({ arrival: Date }) {}

export function Stay({ data }: { data: unknown }) {
  return <p>{`Arrives in ${Booking.from(data).arrival.getUTCFullYear()}`}</p>;
}
