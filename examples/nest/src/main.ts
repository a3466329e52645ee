import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
const about = new DocumentBuilder().setTitle('Webhooks').setVersion('1').build();
SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, about));

await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}, with Swagger at /docs and the OpenAPI document at /docs-json`);
