import { createTRPCClient, httpLink } from '@trpc/client';
import { type AnyTRPCRouter, type inferRouterInputs, initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { attributes, listOf, oneOf, schemaOf, staticFactory } from 'boundkit';
import { expect, expectTypeOf, test } from 'vitest';
import { router } from './router.js';

/** A link that hands each request to tRPC's HTTP adapter, in this process. */
const linkTo = (router: AnyTRPCRouter) =>
  httpLink({
    url: 'http://127.0.0.1/trpc',
    fetch: (url, init) => fetchRequestHandler({ endpoint: '/trpc', req: new Request(url, init), router }),
  });

const { book } = createTRPCClient<typeof router>({ links: [linkTo(router)] });
const good = { guest: 'A. Guest', arrival: '2030-01-02', doorCode: '4711' };

test('a procedure gets an instance, and a model in its result is sent without the secret', async () => {
  const result = await book.mutate(good);
  expectTypeOf(result.year).toBeNumber();
  expectTypeOf<string>().toExtend<keyof typeof result.booking>();
  expect(result).toEqual({
    year: 2030,
    booking: { guest: 'A. Guest', arrival: '2030-01-02T00:00:00.000Z', nights: 1 },
  });
});

test("a client's typo is a compile error, and a BAD_REQUEST", async () => {
  // @ts-expect-error There is no such key.
  const misspelt = book.mutate({ gest: 'A. Guest', arrival: '2030-01-02' });
  await expect(misspelt).rejects.toMatchObject({ data: { code: 'BAD_REQUEST' }, message: 'is missing (found "gest")' });
  // @ts-expect-error JSON has a number there.
  await expect(book.mutate({ ...good, nights: '2' })).rejects.toMatchObject({ data: { httpStatus: 400 } });
});

test("the error's cause has every issue, with its path", async () => {
  const refusal = router.createCaller({}).book({ ...good, arrival: 'soon', nights: Number.NaN });
  await expect(refusal).rejects.toMatchObject({ cause: { issues: [{ path: ['arrival'] }, { path: ['nights'] }] } });
});

test('the input type has keys and nesting, where types can see them', async () => {
  class Line extends attributes({ size: oneOf('S', 'M'), unitPrice: staticFactory(Number, { key: 'unit_price' }) }) {}
  class Order extends attributes({ lines: listOf(Line), note: staticFactory(String, { nullable: true }) }) {}
  class Styled extends attributes({ unitPrice: Number }) {
    static keyStyle = 'snake_case';
  }
  const t = initTRPC.create();
  const shop = t.router({
    order: t.procedure.input(schemaOf(Order, { source: 'json' })).query(({ input }) => input.lines[0].unitPrice),
    patch: t.procedure.input(schemaOf(Line, { source: 'json', partial: true })).query(({ input }) => input.unitPrice),
    styled: t.procedure.input(schemaOf(Styled, { source: 'json' })).query(({ input }) => input.unitPrice),
  });
  expectTypeOf<inferRouterInputs<typeof shop>>().toEqualTypeOf<{
    order: { lines: { size: 'S' | 'M'; unit_price: number }[]; note: string | null };
    patch: { size?: 'S' | 'M'; unit_price?: number };
    styled: Record<string, unknown>;
  }>();
  const client = createTRPCClient<typeof shop>({ links: [linkTo(shop)] });
  expect(await client.order.query({ lines: [{ size: 'S', unit_price: 5 }], note: null })).toBe(5);
  expect(await client.patch.query({ unit_price: 6 })).toBe(6);
  expect(await client.styled.query({ unit_price: 7 })).toBe(7);
});
