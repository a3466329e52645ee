import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { copyOf, schemaOf } from 'boundkit';
import { useState } from 'react';
import { useForm } from 'react-hook-form';
import { Booking } from '../booking.js';

const resolver = standardSchemaResolver(schemaOf(Booking, { source: 'text' }));

export function BudgetForm({ booking, save }: { booking: Booking; save(edited: Booking): void }) {
  const [defaultValues] = useState(() => copyOf(booking));
  const { register, handleSubmit, formState } = useForm<Booking>({ resolver, defaultValues });
  return (
    <form onSubmit={handleSubmit((edited) => save(edited))}>
      <input aria-label="Budget" {...register('budget')} />
      <output>{formState.errors.budget?.message}</output>
    </form>
  );
}
