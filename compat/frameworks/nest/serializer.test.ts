import { ClassSerializerInterceptor, Controller, Get, Param } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { attributes, staticFactory, toPlain } from 'boundkit';
import { Exclude, Transform } from 'class-transformer';
import { expect, test } from 'vitest';
import { ModelSerializer } from '../../../examples/nest/src/model.serializer.js';
import { answerOf } from '../support/http.js';
import { serve } from './serve.js';

class Login extends attributes({
  userName: staticFactory(String, { key: 'user_name' }),
  password: staticFactory(String, { secret: true }),
}) {}

const login = Login.from({ user_name: 'admin', password: 'hidden' });
const written = { user_name: 'admin' };

class SessionDto {
  started = new Date(0);
  @Exclude() token = 'hidden';
  @Transform(({ value }) => toPlain(value)) login = login;
}

class CarelessDto {
  login = login;
}

class Entity {}
class Foreign extends attributes({ password: staticFactory(String, { secret: true }) }, Entity) {}

const responses: Record<string, unknown> = {
  model: login,
  list: [login],
  page: { items: [login], next: null },
  dto: { session: new SessionDto() },
  careless: new CarelessDto(),
  foreign: Foreign.from({ password: 'hidden' }),
};

@Controller()
class Logins {
  @Get(':name') get(@Param('name') name: string) {
    return responses[name];
  }
}

async function serveWith(Interceptor?: typeof ClassSerializerInterceptor) {
  const { url } = await serve(
    [Logins],
    (app) => Interceptor && app.useGlobalInterceptors(new Interceptor(app.get(Reflector))),
  );
  return async (name: string) => (await answerOf(fetch(`${url}/${name}`))).body;
}

test.each([
  ['no interceptor', undefined],
  ['the recipe', ModelSerializer],
])('with %s, a model is written by its keys and without secrets', async (_, Interceptor) => {
  const get = await serveWith(Interceptor);
  expect(await get('model')).toEqual(written);
  expect(await get('list')).toEqual([written]);
  expect(await get('page')).toEqual({ items: [written], next: null });
});

test("Nest's own ClassSerializerInterceptor sends the secret", async () => {
  const get = await serveWith(ClassSerializerInterceptor);
  expect(await get('model')).toEqual({ userName: 'admin', password: 'hidden' });
});

test('with the recipe, a DTO keeps its own rules, and needs a @Transform for a model inside it', async () => {
  const get = await serveWith(ModelSerializer);
  expect(await get('dto')).toEqual({ session: { started: '1970-01-01T00:00:00.000Z', login: written } });
  expect(await get('careless')).toMatchObject({ login: { password: 'hidden' } });
});

test('the recipe knows a model on another base', async () => {
  expect(await (await serveWith(ModelSerializer))('foreign')).toEqual({});
});
