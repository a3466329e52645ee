import { label, misuse } from './misuse.js';

/** What the guards read of a decorator's context. */
type Context = Pick<DecoratorContext, 'kind' | 'name'>;
type Decorated = Context['kind'];

/** The one argument of a decorator under the proposal of 2018. */
interface Draft {
  readonly kind?: unknown;
  readonly key?: PropertyKey;
}

const WITHOUT = 'use the forms without decorators, such as bindAll(this) and attributes({…}).';

/** A decorator and the member that it is on, for a message. */
export function placeOf(decorator: string, context: Pick<Context, 'name'>): string {
  return `@${decorator} on ${label(context.name ?? 'class')}`;
}

function isDraft(target: unknown): target is Draft {
  return typeof target === 'object' && !!target && 'kind' in target && ('placement' in target || 'elements' in target);
}

/** Why a decorator got `target` and `second`, where it wanted a context. */
function miscalled(decorator: string, target: unknown, second: unknown): TypeError {
  if (second === undefined && isDraft(target)) {
    return misuse(
      placeOf(decorator, { name: target.key as string }),
      `it was compiled to the 2018 draft of decorators, as Turbopack does. Use Babel's version 2023-11, or ${WITHOUT}`,
    );
  }
  const fix = `Turn experimentalDecorators off in tsconfig.json or, if a framework such as NestJS needs it, ${WITHOUT}`;
  return second === undefined
    ? misuse(`@${decorator}`, `it has extra parentheses, or was called as a legacy decorator. ${fix}`)
    : misuse(placeOf(decorator, { name: second as string }), `it was called as a legacy decorator. ${fix}`);
}

/**
 * Refuses a decorator that is not called the standard way, or is put on something other than one of `kinds`.
 * `target` is its first argument, which is the only one that Turbopack passes.
 */
export function expectContext(
  decorator: string,
  context: unknown,
  kinds?: Decorated | readonly Decorated[],
  target?: unknown,
): void {
  const found = context as Context | undefined;
  if (!found?.kind) throw miscalled(decorator, target, context);
  const wanted = [kinds ?? found.kind].flat();
  if (!wanted.includes(found.kind))
    throw misuse(placeOf(decorator, found), `it belongs on a ${wanted.join(' or ')}, not on this ${found.kind}.`);
}

/** `expectContext` for a class decorator that is also a plain call, which has no context. */
export function expectClassContext(decorator: string, context: unknown, target: unknown): void {
  if (context !== undefined || isDraft(target)) expectContext(decorator, context, 'class', target);
}
