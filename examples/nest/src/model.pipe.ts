import { type ArgumentMetadata, StandardSchemaValidationPipe, ValidationPipe } from '@nestjs/common';
import { schemaOf } from 'boundkit';
import { isModel } from './is-model.js';

/** Gives a model, or a parameter with a schema, to Nest's pipe for schemas, and the rest to class-validator. */
export class ModelPipe extends ValidationPipe {
  readonly #schemas = new StandardSchemaValidationPipe();

  override transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { metatype, type } = metadata;
    const source = type === 'body' ? 'json' : 'text';
    const schema = metadata.schema ?? (isModel(metatype) ? schemaOf(metatype, { source }) : undefined);
    return schema ? this.#schemas.transform(value, { ...metadata, schema }) : super.transform(value, metadata);
  }
}
