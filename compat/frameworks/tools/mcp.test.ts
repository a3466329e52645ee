import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { attributes, schemaOf, staticFactory, toPlain } from 'boundkit';
import { expect, onTestFinished, test } from 'vitest';
import { expectToDescribe, judge } from '../support/judge.js';
import { samples } from '../support/samples.js';
import { server as hotel } from './mcp-server.js';

/** A client that has listed the tools, and so checks each result against its tool's output schema. */
async function connect(server: McpServer) {
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: 'checks', version: '1.0.0' });
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  const [listed] = (await client.listTools()).tools;
  return { listed, call: (input: Record<string, unknown>) => client.callTool({ name: listed.name, arguments: input }) };
}

const newServer = () => new McpServer({ name: 'checks', version: '1.0.0' });

test('the server lists the fields of its tool, with the secret in the input alone', async () => {
  const { inputSchema, outputSchema } = (await connect(hotel)).listed;
  expect(Object.keys(inputSchema.properties ?? {})).toEqual(['guest', 'arrival', 'nights', 'budget', 'doorCode']);
  expect(inputSchema.required).toEqual(['guest', 'arrival']);
  expect(Object.keys(outputSchema?.properties ?? {})).toEqual(['guest', 'arrival', 'nights', 'budget']);
});

test('the tool gets an instance, and its result has no secret', async () => {
  const { call } = await connect(hotel);
  const written = { guest: 'A. Guest', arrival: '2030-01-02T00:00:00.000Z', nights: 1 };
  expect(await call({ guest: 'A. Guest', arrival: '2030-01-02', doorCode: '4711' })).toEqual({
    content: [{ type: 'text', text: JSON.stringify(written) }],
    structuredContent: written,
  });
});

test('a bad call is an error with every path, and without the secret', async () => {
  const result = await (await connect(hotel)).call({ guest: 'A. Guest', nights: '2', doorCode: 4711 });
  expect(result).toMatchObject({
    isError: true,
    content: [{ text: expect.stringMatching(/arrival.*nights.*doorCode/) }],
  });
  expect(JSON.stringify(result)).not.toContain('4711');
});

test('the server reads a result as input, so a model that requires a secret is no output schema', async () => {
  class Login extends attributes({ password: staticFactory(String, { secret: true }) }) {}
  const server = newServer();
  server.registerTool('login', { outputSchema: schemaOf(Login) }, () => ({
    content: [],
    structuredContent: toPlain(Login.from({ password: 'hidden' })),
  }));
  expect(await (await connect(server)).call({})).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('password: is missing') }],
  });
});

test.each(samples)('$name: the listed schema says what the tool takes', async (sample) => {
  const server = newServer();
  server.registerTool('check', { inputSchema: schemaOf(sample.model, { source: 'json' }) }, (input) => ({
    content: [{ type: 'text', text: `${input instanceof sample.model}` }],
  }));
  const { listed, call } = await connect(server);
  expect((await call(sample.good)).content).toEqual([{ type: 'text', text: 'true' }]);
  for (const bad of sample.bad) expect((await call(bad)).isError).toBe(true);
  expectToDescribe(judge(listed.inputSchema), sample, sample.good);
});
