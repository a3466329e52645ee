import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { expect } from 'vitest';
import type { Sample } from './samples.js';

type Accepts = (value: unknown) => boolean;

/** What Ajv makes of `schema`, in the draft that it names. */
export function judge(schema: object): Accepts {
  const isDraft7 = '$schema' in schema && String(schema.$schema).includes('draft-07');
  const ajv = new (isDraft7 ? Ajv : Ajv2020)({ keywords: ['components'], strictTypes: false });
  return formats.default(ajv).compile(schema);
}

/** Fails unless a schema takes `good` and none of the sample's bad data. */
export function expectToDescribe(accepts: Accepts, { bad }: Sample, good: unknown): void {
  expect(accepts(good), JSON.stringify(good)).toBe(true);
  expect(bad.filter((each) => accepts(each))).toEqual([]);
}

/** Fails unless `document` fits the OpenAPI specification, and all of its references lead somewhere. */
export async function expectValidOpenApi(document: object): Promise<void> {
  expect(await new Validator().validate(JSON.parse(JSON.stringify(document)))).toEqual({ valid: true });
}

interface Content {
  content: Record<string, { schema: { properties: object; required: string[] } }>;
}

interface Operation {
  parameters: { name: string; in: string; required?: boolean; schema: object }[];
  requestBody: Content;
  responses: Record<number, Content>;
}

/** One operation of an OpenAPI document. Its schemas carry the document's components, so each can be judged alone. */
export function operationIn(document: object, method: string, path: string) {
  const { paths, components } = document as { paths: Record<string, Record<string, Operation>>; components: object };
  const { parameters, requestBody, responses } = paths[path][method];
  const schemaIn = ({ content }: Content) => ({ ...content['application/json'].schema, components });
  return { parameters, body: () => schemaIn(requestBody), response: (status: number) => schemaIn(responses[status]) };
}
