import { type Runtime, Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import type { AnyFunction } from '../support/types.js';
import { isNative } from '../support/values.js';

/**
 * What a natively bound function holds.
 *
 * @example
 * const { self, func, args } = nativeBinding(log.bind(console, 'hi')) as NativeBinding;
 */
export interface NativeBinding {
  readonly self: unknown;
  readonly func: AnyFunction;
  readonly args: unknown[];
}

/** An in-process session answers before `post` returns. */
function ask<T>(session: Session, method: string, params: object): T {
  let reply: [error: Error | null, result: unknown] = [new Error('The inspector did not answer.'), undefined];
  session.post(method, params, (error, result) => {
    reply = [error, result];
  });
  if (reply[0]) throw reply[0];
  return reply[1] as T;
}

/** The inspector can start only from a global, so `box` is one for the length of a single request. */
function remoteIdOf(session: Session, box: object): string {
  const key = 'boundkit.nativeBinding';
  // Under Jest this module's `globalThis` is a sandbox's, which the inspector's default context cannot see.
  const host: object = runInThisContext('globalThis');
  Object.defineProperty(host, Symbol.for(key), { value: box, configurable: true });
  try {
    const expression = `globalThis[Symbol.for('${key}')]`;
    return ask<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', { expression }).result.objectId as string;
  } finally {
    Reflect.deleteProperty(host, Symbol.for(key));
  }
}

function callOn(session: Session, objectId: string, source: string, args: Runtime.CallArgument[] = []): string {
  const params = { objectId, functionDeclaration: source, arguments: args };
  return ask<Runtime.CallFunctionOnReturnType>(session, 'Runtime.callFunctionOn', params).result.objectId as string;
}

function asArgument({ objectId, unserializableValue, value }: Runtime.RemoteObject): Runtime.CallArgument {
  if (objectId) return { objectId };
  return unserializableValue ? { unserializableValue } : { value };
}

/**
 * What the language hides about the result of a native `bind`: its receiver, function and leading arguments. Anything
 * else gives `undefined`. It asks the in-process inspector, opens no port and retains nothing. It is slow: use it to
 * debug.
 *
 * @example
 * nativeBinding(socket.send.bind(socket, 'ping')); // { self: socket, func: Socket.prototype.send, args: ['ping'] }
 */
export function nativeBinding(fn: unknown): NativeBinding | undefined {
  if (!isNative(fn)) return undefined;
  const box: { fn: unknown; found?: NativeBinding } = { fn };
  const session = new Session();
  session.connect();
  try {
    const boxId = remoteIdOf(session, box);
    const objectId = callOn(session, boxId, 'function () { return this.fn; }');
    const { internalProperties = [] } = ask<Runtime.GetPropertiesReturnType>(session, 'Runtime.getProperties', {
      objectId,
      ownProperties: true,
    });
    const slots = ['[[BoundThis]]', '[[TargetFunction]]', '[[BoundArgs]]'].flatMap(
      (slot) => internalProperties.find(({ name }) => name === slot)?.value ?? [],
    );
    if (slots.length < 3) return undefined;
    const store = 'function (self, func, args) { this.found = { self, func, args }; }';
    callOn(session, boxId, store, slots.map(asArgument));
    const found = box.found as NativeBinding;
    return { ...found, args: [...found.args] };
  } finally {
    // Disconnecting releases every object that the session was shown.
    session.disconnect();
  }
}
