import { install } from '@sinonjs/fake-timers';
import { attributes, schemaOf, staticFactory } from 'boundkit';
import { Schema } from 'effect';
import { load } from 'js-yaml';
import { expect, onTestFinished, test } from 'vitest';
import * as yup from 'yup';

test('a yup schema, which is always async, is a fault of the program', () => {
  const User = attributes({ name: yup.string() });
  expect(() => schemaOf(User)['~standard'].validate({ name: 'a' })).toThrow(TypeError);
  expect(() => User.from({ name: 'a' })).toThrow(/async/);
  expect(attributes({ name: (raw) => yup.string().validateSync(raw) }).from({ name: 'a' }).name).toBe('a');
});

test.each([
  ['String', Schema.String],
  ['Struct', Schema.Struct({ id: Schema.Number })],
  ['Array', Schema.Array(Schema.String)],
  ['Literal', Schema.Literal('a')],
])("Effect's %s is refused unless it is wrapped as a Standard Schema", (_, schema) => {
  expect(() => attributes({ value: schema })).toThrow(/Effect schema must be wrapped/);
});

test("Effect's schemas work when wrapped, and so does its Class", () => {
  const wrap = Schema.toStandardSchemaV1 ?? Schema.standardSchemaV1;
  class Person extends Schema.Class('Person')({ id: Schema.Number }) {}
  const Both = attributes({ name: wrap(Schema.NonEmptyString), person: Person });
  expect(Both.from({ name: 'a', person: { id: 1 } }).person).toBeInstanceOf(Person);
  expect(schemaOf(Both)['~standard'].validate({ name: 42, person: { id: 'x' } }).issues).toHaveLength(2);
});

test('a merge key that js-yaml leaves in is an issue', () => {
  const { server } = load('base: &base { tls: true }\nserver: { <<: *base, host: db }');
  const Server = attributes({ host: String, tls: staticFactory(Boolean, { default: false }) });
  expect(() => Server.from(server)).toThrow(/turn on merge keys/);
});

test("Date is strict in a class that is defined under Sinon's fake timers", () => {
  const clock = install({ toFake: ['Date'] });
  onTestFinished(() => clock.uninstall());
  const Event = attributes({ at: Date });
  expect(() => Event.from({ at: 'junk' })).toThrow(/ISO 8601/);
  expect(+Event.from({ at: '1970-01-01 00:00:01' }).at).toBe(1000);
});
