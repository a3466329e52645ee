import { attributes } from 'boundkit';
import { reflectable } from 'boundkit/reflect';
import { Schema } from 'effect';
import { expect, test } from 'vitest';

test('a schema that is a function gives no design:type', () => {
  class Named extends Schema.Class('Named')({ name: Schema.String }) {}
  const schemas = [Schema.String, Schema.Struct({ name: Schema.String }), Named];
  for (const schema of schemas) {
    const { prototype } = reflectable(attributes({ value: Schema.toStandardSchemaV1(schema) }));
    expect(Reflect.hasMetadata('design:type', prototype, 'value')).toBe(false);
  }
});
