import { expectThat, label, misuse } from '../support/misuse.js';
import { optionsIn } from '../support/options.js';
import type { AnyClass } from '../support/types.js';
import { isFunction } from '../support/values.js';
import { asProgram, fault } from './core/issues.js';
import { type Options, thisCopy } from './core/progress.js';

const NO_CONTEXT = 'there is no context. Pass the option, as in from(data, { context }), and ask during the build.';

export type ContextOption = {
  /** What `contextOf` gives to factories, initializers and constructors. */
  readonly context?: unknown;
};

export type BuildOptions = ContextOption & {
  /**
   * `'json'` converts no text to a number or a boolean. `'text'` takes blank text as absent, and a value as a list.
   * `null` is neither, even inside a build that has a source.
   */
  readonly source?: 'json' | 'text' | null | undefined;
};

/** The options that `argument` sets. Those that it leaves out stay as an outer build has them. */
export function buildOptionsIn(api: string, argument: unknown): Options {
  const { source, context } = optionsIn<BuildOptions>(argument);
  if (source != null && source !== 'json' && source !== 'text') {
    throw fault(
      misuse(api, `source must be 'json' or 'text', or null for neither, but it is ${label(String(source))}.`),
    );
  }
  return { ...(source !== undefined && { source: source ?? undefined }), ...(context !== undefined && { context }) };
}

/**
 * The `context` of the build in progress, for a factory, an initializer or a constructor. With a class, it is checked
 * and typed.
 *
 * @example
 * class Ticket extends attributes({ id: Number }) {
 *   #api = contextOf(Api);
 * }
 * Ticket.from(json, { context: api });
 */
export function contextOf<T>(cls: AnyClass<T>): T;
export function contextOf<T>(classWithPrivateConstructor: { readonly prototype: T; readonly name: string }): T;
export function contextOf(): unknown;
export function contextOf(...given: unknown[]): unknown {
  const [cls] = given;
  const { context, dummy } = thisCopy.progress.options;
  return asProgram(() => {
    if (given.length > 0) expectThat(isFunction(cls) && cls.prototype, 'contextOf', 'the argument', 'a class', cls);
    if (dummy) return dummy;
    if (context === undefined) throw misuse('contextOf', NO_CONTEXT);
    if (!isFunction(cls)) return context;
    const wanted = `an instance of ${cls.name}`;
    expectThat(Object(context) instanceof cls, 'contextOf', 'the context option', wanted, context);
    return context;
  });
}
