import * as core from 'boundkit';
import * as node from 'boundkit/node';
import * as reflect from 'boundkit/reflect';
import { expect, test } from 'vitest';

test('the public names are these and no others', () => {
  expect(Object.keys(core).sort()).toEqual(
    `AttributeError Callable DeadReferenceError EventManager Model VerboseMethod WeakBoundMethod addMethod around
     attributes attributesOf bind bindAll bound boundFunction boundSelf cached classFactory configure contextOf copyOf
     definingClass describeMember discriminator eventsOf forget
     fromValues isBound isOverridden lazy lazyBound listOf listenWeak mapOf
     membersOf mix mixin mixinFamily mro once oneOf optional overriddenMethods override pipe
     recordOf sameMethod schemaOf staticFactory
     toPlain traceAll tryFrom unbound unwrap variant waitFor wrap`.split(/\s+/),
  );
  expect(Object.keys(node)).toEqual(['nativeBinding']);
  expect(Object.keys(reflect).sort()).toEqual(['metadata', 'reflectable']);
});

test('each class and function has its public name at run time', () => {
  for (const [name, value] of Object.entries(core)) expect(value.name).toBe(name);
});
