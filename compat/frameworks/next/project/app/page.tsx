// The check writes this module: the README's example, or a model without decorators.
import './example';
import { attributes, toPlain } from 'boundkit';
import { Stay } from './stay';

class Booking extends attributes({ arrival: Date }) {}

export default function Page() {
  return <Stay data={toPlain(Booking.from({ arrival: '2030-01-02' }))} />;
}
