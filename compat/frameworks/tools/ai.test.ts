import { generateText, type ToolSet, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { attributes, schemaOf, staticFactory } from 'boundkit';
import { expect, test } from 'vitest';
import { expectToDescribe, judge } from '../support/judge.js';
import { samples } from '../support/samples.js';
import { book } from './ai-tool.js';

/** Has a mock model call `only` with each input. Gives the schema that the model was sent, and what each call gave. */
async function call(only: ToolSet[string], ...inputs: object[]) {
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: inputs.map((input, at) => ({
        type: 'tool-call',
        toolCallId: `${at}`,
        toolName: 'only',
        input: JSON.stringify(input),
      })),
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage: {
        inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
        outputTokens: { total: 0, text: 0, reasoning: 0 },
      },
      warnings: [],
    },
  });
  const { content, toolResults } = await generateText({ model, tools: { only }, prompt: 'Call the tool.' });
  const [sent] = model.doGenerateCalls[0].tools ?? [];
  if (sent?.type !== 'function') throw new Error('The model was sent no tool.');
  return {
    schema: sent.inputSchema,
    outputs: toolResults.map(({ output }) => output),
    errors: content.flatMap((part) => (part.type === 'tool-error' ? String(part.error) : [])),
  };
}

test('the model is sent the fields, and the tool gets an instance', async () => {
  const { schema, outputs } = await call(book, { guest: 'A. Guest', arrival: '2030-01-02' });
  expect(schema).toMatchObject({
    type: 'object',
    properties: { guest: { type: 'string' }, arrival: { format: 'date-time' }, nights: { type: 'number', default: 1 } },
    required: ['guest', 'arrival'],
  });
  expect(outputs).toEqual(['Booked 1 from 2030-01-02T00:00:00.000Z']);
});

test('a bad call does not run the tool, and its error has every path', async () => {
  const { outputs, errors } = await call(book, { guest: 'A. Guest', nights: '2' });
  expect(outputs).toEqual([]);
  expect(errors).toEqual([expect.stringMatching(/"path":\["arrival"\].*"path":\["nights"\]/)]);
});

test("the SDK's error quotes the whole input, with its secrets", async () => {
  expect((await call(book, { doorCode: '4711' })).errors).toEqual([expect.stringContaining('4711')]);
});

test('the jsonSchema option gives the model a description', async () => {
  class Stay extends attributes({ nights: staticFactory(Number, { jsonSchema: { description: 'How long' } }) }) {}
  const { schema } = await call(tool({ inputSchema: schemaOf(Stay, { source: 'json' }) }));
  expect(schema.properties).toEqual({ nights: { type: 'number', description: 'How long' } });
});

test.each(samples)('$name: the model is sent an object schema that says what the tool takes', async (sample) => {
  const inputSchema = schemaOf(sample.model, { source: 'json' });
  const isInstance = tool({ inputSchema, execute: (input) => input instanceof sample.model });
  const { schema, outputs, errors } = await call(isInstance, sample.good, ...sample.bad);
  expect([schema.type, outputs, errors.length]).toEqual(['object', [true], sample.bad.length]);
  expectToDescribe(judge(schema), sample, sample.good);
});
