import { peek } from '../introspect/lookup.js';
import { MIXIN, markOf } from '../introspect/marks.js';
import { preview } from '../introspect/preview.js';
import { misuse } from '../support/misuse.js';
import { isObject } from '../support/values.js';
import { type Applicable, isMixin, mixinsIn, prototypesOf, RECIPE } from './recipe.js';

/** The arguments that gave a member. They are kept as text, so that the member keeps none of them alive. */
interface Call {
  readonly text: string;
  /** Whether any is an object or a symbol, of which two may look alike. */
  readonly hasIdentity: boolean;
}

function describeCall(args: readonly unknown[]): Call {
  const text = args.map((arg) => preview(arg, () => false)).join(', ');
  return { text, hasIdentity: args.some((arg) => isObject(arg) || typeof arg === 'symbol') };
}

function clash(name: string, first: Call, second: Call): TypeError {
  const advice =
    first.text === second.text && first.hasIdentity
      ? 'They look alike, but objects and symbols are compared by identity, so share one object between the two calls.'
      : 'Give both calls the same arguments.';
  return misuse(name, `a class cannot have two members of one family, (${first.text}) and (${second.text}). ${advice}`);
}

/** The mixins that one family has given. */
export class FamilyMembers {
  readonly #name: string;
  readonly #calls = new WeakMap<Applicable, Call>();
  /** The prototypes of the classes that a member's function returned unchanged, and that so have no mark. */
  readonly #unmarked = new WeakSet<object>();

  constructor(name: string) {
    this.#name = name;
  }

  readonly #check = (mixins: readonly Applicable[]): void => {
    const [first, second] = [...new Set(mixins)].flatMap((each) => this.#calls.get(each) ?? []);
    if (first && second) throw clash(this.#name, first, second);
  };

  add(member: Applicable, args: readonly unknown[]): void {
    if (this.#calls.has(member)) return;
    this.#calls.set(member, describeCall(args));
    const recipe = member[RECIPE];
    const { factory, checks = [] } = recipe;
    recipe.checks = [...checks, this.#check];
    // A member that another mixin's function applies is in no list, and the `mix` of an older release runs no checks.
    // So the chain is checked again as each member is applied.
    recipe.factory = (base) => {
      const made = factory(base);
      this.#check([...mixinsIn(made), member]);
      if (made === base) this.#unmarked.add(base.prototype);
      return made;
    };
  }

  hasInstance(value: unknown): boolean {
    return prototypesOf(value).some((link) => {
      const mixin = markOf(MIXIN, peek(link, 'constructor'))?.mixin;
      const madeByMember = isMixin(mixin) && this.#calls.has(mixin) && mixin[RECIPE].prototypes.has(link);
      return madeByMember || this.#unmarked.has(link);
    });
  }
}
