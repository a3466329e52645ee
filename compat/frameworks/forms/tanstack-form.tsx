import { useForm } from '@tanstack/react-form';
import { schemaOf } from 'boundkit';
import { Booking } from '../booking.js';

const schema = schemaOf(Booking, { source: 'text' });

export function BudgetForm({ booking, save }: { booking: Booking; save(edited: Booking): void }) {
  const form = useForm({
    defaultValues: { ...booking, budget: String(booking.budget ?? '') },
    validators: { onSubmit: schema },
    onSubmit: ({ value }) => save(Booking.from(value, { source: 'text' })),
  });
  return (
    <form action={() => form.handleSubmit()}>
      <form.Field name="budget">
        {({ state, handleChange }) => (
          <>
            <input aria-label="Budget" value={state.value} onChange={(event) => handleChange(event.target.value)} />
            <output>{state.meta.errors[0]?.message}</output>
          </>
        )}
      </form.Field>
    </form>
  );
}
