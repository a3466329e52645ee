import { type ArgumentMetadata, StandardSchemaValidationPipe, ValidationPipe } from '@nestjs/common';
import { Model, schemaOf } from 'boundkit';

/** Gives a model, or a parameter with a schema, to Nest's pipe for schemas, and the rest to class-validator. */
export class ModelPipe extends ValidationPipe {
  readonly #schemas = new StandardSchemaValidationPipe();

  override transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const { metatype, type } = metadata;
    const source = type === 'body' ? 'json' : 'text';
    const isModel = metatype?.prototype instanceof Model;
    const schema = metadata.schema ?? (isModel ? schemaOf(metatype, { source }) : undefined);
    return schema ? this.#schemas.transform(value, { ...metadata, schema }) : super.transform(value, metadata);
  }
}
