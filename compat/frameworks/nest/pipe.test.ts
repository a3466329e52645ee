import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Param,
  type PipeTransform,
  Post,
  Query,
  ValidationPipe,
} from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { attributes, Model, staticFactory } from 'boundkit';
import { expect, test } from 'vitest';
import { ModelPipe } from '../../../examples/nest/src/model.pipe.js';
import { answerOf, json } from '../support/http.js';
import { judge, operationIn } from '../support/judge.js';
import { serve } from './serve.js';

class Page extends attributes({ size: Number }) {}

const Current = createParamDecorator(() => 'not a page');
const report = (page: Page) => ({ isPage: page instanceof Page, size: page.size });

@Controller()
class Pages {
  @Post() body(@Body() page: Page) {
    return report(page);
  }
  @Get() query(@Query() page: Page) {
    return report(page);
  }
  @Get('sized/:size') param(@Param() page: Page) {
    return report(page);
  }
  @Get('custom') custom(@Current() page: Page) {
    return { page };
  }
  @Post('list') list(@Body() pages: Page[]) {
    return pages;
  }
  @Post('partial') partial(@Body() page: Partial<Page>) {
    return page;
  }
}

const serveWith = (pipe: PipeTransform) => serve([Pages], (app) => app.useGlobalPipes(pipe));

test("Nest's own ValidationPipe answers 500 to a good body", async () => {
  const { url } = await serveWith(new ValidationPipe());
  expect((await fetch(url, json('POST', { size: 2 }))).status).toBe(500);
});

test('a parameter whose type is a model needs no schema: a body is JSON, and the rest is text', async () => {
  const { url } = await serveWith(new ModelPipe());
  const body = { isPage: true, size: 2 };
  expect(await answerOf(fetch(url, json('POST', { size: 2 })))).toEqual({ status: 201, body });
  expect(await answerOf(fetch(`${url}?size=2`))).toEqual({ status: 200, body });
  expect(await answerOf(fetch(`${url}/sized/2`))).toEqual({ status: 200, body });
  expect((await fetch(url, json('POST', { size: '2' }))).status).toBe(400);
  expect((await fetch(url, { method: 'POST' })).status).toBe(400);
  expect((await answerOf(fetch(`${url}?size=`))).body.message).toEqual(['size: is missing']);
});

test('without a schema, Swagger lists no field', async () => {
  const { app } = await serveWith(new ModelPipe());
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  expect(judge(operationIn(document, 'post', '/').body())({ size: 'any' })).toBe(true);
  expect(operationIn(document, 'get', '/').parameters).toEqual([]);
});

test('without a schema, a list of models and a Partial are not checked', async () => {
  const { url } = await serveWith(new ModelPipe());
  expect(await answerOf(fetch(`${url}/list`, json('POST', [{}])))).toEqual({ status: 201, body: [{}] });
  expect((await fetch(`${url}/partial`, json('POST', { size: 'any' }))).status).toBe(201);
});

test("what a custom decorator supplies is left alone, as by Nest's own pipes", async () => {
  const { url } = await serveWith(new ModelPipe());
  expect((await answerOf(fetch(`${url}/custom`))).body).toEqual({ page: 'not a page' });
});

test('a field decorator, compiled as a legacy one, says what to use instead', () => {
  expect(() => {
    class Page extends Model {
      // @ts-expect-error The compiler refuses it too.
      @staticFactory(Number) size!: number;
    }
    return Page;
  }).toThrow(/legacy decorator.*NestJS.*attributes\(/);
});
