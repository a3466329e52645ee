import { Module } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { ModelPipe } from './model.pipe.js';
import { WebhooksController } from './webhooks.controller.js';
import { WebhooksService } from './webhooks.service.js';

@Module({
  controllers: [WebhooksController],
  providers: [WebhooksService, { provide: APP_PIPE, useValue: new ModelPipe({ whitelist: true }) }],
})
export class AppModule {}
