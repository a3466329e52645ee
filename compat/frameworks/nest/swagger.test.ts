import { Body, Controller, Post, type Type } from '@nestjs/common';
import { ApiCreatedResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { type Model, schemaOf } from 'boundkit';
import { expect, test } from 'vitest';
import { ModelPipe } from '../../../examples/nest/src/model.pipe.js';
import { answerOf, json } from '../support/http.js';
import { expectToDescribe, expectValidOpenApi, judge, operationIn } from '../support/judge.js';
import { type Sample, samples } from '../support/samples.js';
import { serve } from './serve.js';

function echoController({ name, model }: Sample): Type {
  @Controller(name)
  class Echo {
    @Post()
    @ApiCreatedResponse({ standardSchema: schemaOf(model) })
    echo(@Body({ schema: schemaOf(model, { source: 'json' }) }) body: Model) {
      return body;
    }
  }
  return Echo;
}

async function serveAll() {
  const { app, url } = await serve(samples.map(echoController), (each) => each.useGlobalPipes(new ModelPipe()));
  return { url, document: SwaggerModule.createDocument(app, new DocumentBuilder().build()) };
}

test('one document with every kind of model is valid OpenAPI 3.0', async () => {
  const { document } = await serveAll();
  expect(document.openapi).toBe('3.0.0');
  await expectValidOpenApi(document);
});

test.each(samples)('$name: the document says what the server takes and sends', async (sample) => {
  const { url, document } = await serveAll();
  const post = (body: object) => answerOf(fetch(`${url}/${sample.name}`, json('POST', body)));
  const operation = operationIn(document, 'post', `/${sample.name}`);
  const { status, body } = await post(sample.good);
  expect(status).toBe(201);
  for (const bad of sample.bad) expect((await post(bad)).status).toBe(400);
  expectToDescribe(judge(operation.body()), sample, sample.good);
  expectToDescribe(judge(operation.response(201)), sample, body);
});
