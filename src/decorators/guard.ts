import { label, misuse } from '../support/misuse.js';

/** What the guards read of a decorator's context. */
type Context = Pick<DecoratorContext, 'kind' | 'name'>;

/** A decorator and the member that it is on, for a message. */
export function placeOf(decorator: string, context: Context): string {
  return `@${decorator} on ${label(context.name ?? 'class')}`;
}

/** Refuses a decorator that is called the legacy way, or put on something other than a `kind`. */
export function expectContext(decorator: string, context: unknown, kind?: Context['kind']): void {
  const found = context as Context | undefined;
  if (!found?.kind) {
    const fix = 'Turn experimentalDecorators off in tsconfig.json';
    throw context === undefined
      ? misuse(`@${decorator}`, `write it with no extra parentheses. ${fix}, if it is on.`)
      : misuse(`@${decorator} on ${label(context as string)}`, `this is a standard decorator. ${fix}.`);
  }
  if (kind && found.kind !== kind)
    throw misuse(placeOf(decorator, found), `it belongs on a ${kind}, not on this ${found.kind}.`);
}
