import { Body, Controller, Get, HttpCode, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { ApiBadRequestResponse, ApiCreatedResponse, ApiNotFoundResponse, ApiOkResponse } from '@nestjs/swagger';
import { schemaOf } from 'boundkit';
import { PauseDto } from './pause.dto.js';
import { NewWebhook, Webhook } from './webhook.js';
import { WebhookQuery } from './webhook-query.js';
import { WebhooksService } from './webhooks.service.js';

@Controller('webhooks')
@ApiBadRequestResponse({ description: 'Every problem of the request, each with its path' })
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Post()
  @ApiCreatedResponse({ standardSchema: schemaOf(Webhook) })
  add(@Body({ schema: schemaOf(NewWebhook, { source: 'json' }) }) body: NewWebhook): Webhook {
    return this.webhooks.add(body);
  }

  @Get()
  @ApiOkResponse({ standardSchema: schemaOf(Webhook), isArray: true })
  find(@Query({ schema: schemaOf(WebhookQuery, { source: 'text' }) }) query: WebhookQuery): Webhook[] {
    return this.webhooks.find(query);
  }

  @Patch(':id')
  @ApiOkResponse({ standardSchema: schemaOf(Webhook) })
  @ApiNotFoundResponse({ description: 'The id is unknown' })
  change(
    @Param('id', ParseIntPipe) id: number,
    @Body({ schema: schemaOf(NewWebhook, { source: 'json', partial: true }) }) changes: Partial<NewWebhook>,
  ): Webhook {
    return this.webhooks.change(id, changes);
  }

  @Post('pause')
  @HttpCode(200)
  @ApiOkResponse({ standardSchema: schemaOf(Webhook), isArray: true })
  @ApiNotFoundResponse({ description: 'An id is unknown' })
  pause(@Body() { ids }: PauseDto): Webhook[] {
    return this.webhooks.pause(ids);
  }
}
