import { ClassSerializerInterceptor, type PlainLiteralObject } from '@nestjs/common';
import type { Model } from 'boundkit';
import { isModel } from './is-model.js';

function writeModels(value: unknown): unknown {
  if (isModel(value?.constructor)) return (value as Model).toJSON();
  if (Array.isArray(value)) return value.map(writeModels);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, writeModels(each)]));
}

export class ModelSerializer extends ClassSerializerInterceptor {
  override transformToPlain(value: unknown, options: object): PlainLiteralObject {
    return super.transformToPlain(writeModels(value), options);
  }
}
