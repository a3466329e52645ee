// @vitest-environment happy-dom

import { cleanup, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { read } from '../../support/files.js';
import { Booking } from '../booking.js';
import { BudgetForm as HookForm } from './hook-form.js';
import { BudgetForm as TanStackForm } from './tanstack-form.js';

afterEach(cleanup);

const PATIENCE = { timeout: 30_000 };
const data = { guest: 'A. Guest', arrival: '2030-01-02', nights: 3, budget: 100, doorCode: '4711' };

function submit(text: string): void {
  const input = screen.getByLabelText<HTMLInputElement>('Budget');
  fireEvent.change(input, { target: { value: text } });
  fireEvent.submit(input.form as HTMLFormElement);
}

describe.each([
  ['hook-form.tsx', HookForm],
  ['tanstack-form.tsx', TanStackForm],
])('%s', (file, Form) => {
  function open() {
    const [booking, save] = [Booking.from(data), vi.fn<(edited: Booking) => void>()];
    render(<Form booking={booking} save={save} />);
    async function saved() {
      await waitFor(() => expect(save).toHaveBeenCalledOnce(), PATIENCE);
      return save.mock.calls[0][0];
    }
    return { booking, save, saved };
  }

  test('it has no cast', () => {
    expect(read(import.meta.dirname, file)).not.toMatch(/\b(as|any)\b|@ts-/);
  });

  test('typed text is saved as a number in a new instance, which keeps the secret', async () => {
    const { booking, saved } = open();
    expect(screen.getByLabelText<HTMLInputElement>('Budget').value).toBe('100');
    submit('250');
    expect(await saved()).toStrictEqual(Booking.from({ ...data, budget: 250 }));
    expect(booking).toStrictEqual(Booking.from(data));
  });

  test('a blank optional number is absent', async () => {
    const { saved } = open();
    submit('');
    expect(await saved()).toStrictEqual(Booking.from({ ...data, budget: undefined }));
  });

  test('a bad edit shows its message at the field, and is saved only once it is put right', async () => {
    const { save, saved } = open();
    submit('a lot');
    await screen.findByText('expected a number, got "a lot"', {}, PATIENCE);
    expect(save).not.toHaveBeenCalled();
    submit('7');
    expect((await saved()).budget).toBe(7);
  });
});
