// @vitest-environment happy-dom

import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useForm as useTanStackForm } from '@tanstack/react-form';
import { act, renderHook } from '@testing-library/react';
import { attributes, listOf, type Model, optional, schemaOf, staticFactory, toPlain } from 'boundkit';
import { type FieldValues, useForm as useHookForm } from 'react-hook-form';
import { expect, expectTypeOf, test } from 'vitest';

class Line extends attributes({ count: Number, link: optional(URL) }) {}
class Order extends attributes({ due: Date, lines: listOf(Line) }) {}
class Keyed extends attributes({ unitPrice: staticFactory(Number, { key: 'unit_price' }) }) {}

const order = () => Order.from({ due: '2030-01-02', lines: [{ count: 1, link: 'https://example.com' }] });

type Edit = (
  model: typeof Model,
  values: object,
  name: string,
  text: string,
) => Promise<{ saved: unknown; error: unknown }>;

const editInHookForm: Edit = async (model, values, name, text) => {
  const resolver = standardSchemaResolver(schemaOf(model, { source: 'text' }));
  const { result } = renderHook(() => useHookForm<FieldValues, unknown, object>({ resolver, defaultValues: values }));
  let saved: unknown;
  await act(async () => {
    result.current.register(name);
    result.current.setValue(name, text);
    await result.current.handleSubmit((edited) => {
      saved = edited;
    })();
  });
  return { saved, error: result.current.getFieldState(name).error?.message };
};

const editInTanStackForm: Edit = async (model, values, name, text) => {
  let saved: unknown;
  const { result } = renderHook(() =>
    useTanStackForm({
      defaultValues: values as FieldValues,
      validators: { onSubmit: schemaOf(model, { source: 'text' }) },
      onSubmit: ({ value }) => {
        saved = model.from(value, { source: 'text' });
      },
    }),
  );
  await act(async () => {
    result.current.setFieldValue(name, text);
    await result.current.handleSubmit();
  });
  return { saved, error: result.current.getFieldMeta(name)?.errors[0]?.message };
};

const libraries = [
  { library: 'react-hook-form', edit: editInHookForm, nested: 'lines.0.count' },
  { library: 'TanStack Form', edit: editInTanStackForm, nested: 'lines[0].count' },
];

test.each(libraries)('$library: an edit deep in an instance is checked and converted', async ({ edit, nested }) => {
  expect(await edit(Order, order(), nested, 'many')).toEqual({ error: 'expected a number, got "many"' });
  const { saved } = await edit(Order, order(), nested, '5');
  expect(saved).toStrictEqual(Order.from({ due: '2030-01-02', lines: [{ count: 5, link: 'https://example.com' }] }));
});

test.each(libraries)('$library: a model with keys of its own is edited as plain data, by key', async ({ edit }) => {
  const plain = () => toPlain(Keyed.from({ unit_price: 1 }), { secrets: true });
  expect(await edit(Keyed, plain(), 'unit_price', '')).toEqual({ error: 'is missing' });
  expect((await edit(Keyed, plain(), 'unit_price', '5')).saved).toStrictEqual(Keyed.from({ unit_price: 5 }));
});

test.each(libraries)('$library: edited by field name, such a model has its issue at no field', async ({ edit }) => {
  expect(await edit(Keyed, Keyed.from({ unit_price: 1 }), 'unitPrice', 'many')).toEqual({});
});

test('react-hook-form writes into the instance that it is given', async () => {
  const original = order();
  await editInHookForm(Order, original, 'lines.0.count', 'many');
  expect(original.lines[0].count).toBe('many');
});

test('an instance as the default values compiles, and react-hook-form infers the result', () => {
  const schema = schemaOf(Order, { source: 'text' });
  const hookForm = renderHook(() => useHookForm({ resolver: standardSchemaResolver(schema), defaultValues: order() }));
  const tanStack = renderHook(() => useTanStackForm({ defaultValues: order(), validators: { onChange: schema } }));
  hookForm.result.current.handleSubmit((edited) => expectTypeOf(edited).toEqualTypeOf<Order>());
  expect(hookForm.result.current.getValues('lines.0.count')).toBe(1);
  expect(tanStack.result.current.getFieldValue('lines[0].count')).toBe(1);
});
