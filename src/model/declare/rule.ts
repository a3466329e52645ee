import { sortOf } from '../../support/misuse.js';
import type { Key, Method } from '../../support/types.js';
import { isFunction, isKey } from '../../support/values.js';
import { isData, readKey } from '../core/data.js';
import { attempt, issueFor, refuse, refuseWith, takeIssues } from '../core/issues.js';
import { recount } from '../core/limits.js';
import { ABSENT, EMPTY, REFUSED } from '../core/placeholders.js';
import { asList, isBlank } from '../core/text-source.js';
import type { ModelType, Path, Rule } from '../core/types.js';
import { type Kind, resolved, takes } from '../factories/kind.js';
import { staticMemberKind } from '../factories/static-member.js';
import type { Attribute } from './attribute.js';
import type { Declaration } from './declarations.js';

/** A rule, with what output needs to know of its attribute. */
export interface AttributeRule extends Rule<Declaration> {
  /** With the key that it has in this class. */
  readonly attribute: Attribute;
  readonly kind: Kind;
  /** Whether another attribute reads some of the same data. */
  readonly overlaps: boolean;
  /** Whether `raw` counts as no value. */
  readonly isAbsent: (raw: unknown) => boolean;
  /** What `read` gives for a value that `isAbsent`. */
  readonly readAbsent: (raw: unknown) => unknown;
}

export function kindOn(cls: ModelType, { attribute: { name, factory }, unnamed }: Declaration): Kind {
  if (unnamed.described) return unnamed.described;
  return isKey(factory) ? staticMemberKind(cls, factory, name) : { read: (raw) => (factory as Method)(cls, raw) };
}

function pathOf({ key, path }: Attribute): Path {
  return [key, ...(path?.slice(1) ?? [])];
}

/** What is at the end of `path`, given what is under its first step. An absent or null step is an absent value. */
export function readPath(first: unknown, path: Path): unknown {
  let value = first;
  for (let at = 1; at < path.length; at++) {
    if (value == null || isBlank(value)) return undefined;
    const step = path[at] as string | number;
    const holder = typeof step === 'number' ? asList(value) : isData(value) && value;
    if (!holder) {
      const wanted = typeof step === 'number' ? 'a list' : 'an object';
      // The value is not shown, since a secret may be in it.
      return refuse(`expected ${wanted} at ${path[at - 1]}, got ${Array.isArray(value) ? 'a list' : sortOf(value)}`);
    }
    value = readKey(holder, step);
  }
  return value;
}

/** Whether the path of one leads to that of the other or through it. */
function overlap(a: Attribute, b: Attribute): boolean {
  const path = pathOf(b);
  return pathOf(a).every((step, at) => at >= path.length || step === path[at]);
}

/** How `attribute`, which is one of `all`, is read in `cls`. Generated code and the loop do no more than call this. */
export function createRule(
  cls: ModelType,
  field: Declaration,
  attribute: Attribute,
  all: readonly Attribute[],
): AttributeRule {
  const { name, key, optional, nullable, default: fallback } = attribute;
  const { decorated } = field;
  const kind = kindOn(cls, field);
  const convert = kind.read;
  const path = pathOf(attribute);
  const isDirect = path.length === 1;
  const sharing = all.filter((other) => other.key === key && overlap(attribute, other));
  const problem = kind.expected ? `expected ${kind.expected}` : 'is not valid';
  const waits = !!decorated && fallback === undefined;

  function lastResort(raw: unknown): unknown {
    // A variant that is built directly needs no tag, even where the tag is an attribute too.
    const tag = isDirect ? cls['boundkit.discriminator']?.firstTag(cls, key) : undefined;
    if (tag !== undefined) return convert(tag);
    if (optional) return undefined;
    const value = attempt(resolved(kind).readAbsent ?? (() => ABSENT), raw);
    // Where `null` is allowed, the schema's own words for an absent value would only confuse.
    if (value === REFUSED && nullable) takeIssues();
    else if (value !== ABSENT) return value;
    return refuseWith([raw === null ? issueFor('null', 'has no value') : issueFor('missing', 'is missing')]);
  }

  function readAbsent(raw: unknown): unknown {
    if (raw === undefined) recount(-1);
    if (fallback !== undefined) return isFunction(fallback) ? fallback() : fallback;
    if (!waits) return lastResort(raw);
    return raw === null ? EMPTY : ABSENT;
  }

  const takesNull = (): boolean => nullable || !!resolved(kind).takesNull?.();

  function readValue(raw: unknown): unknown {
    if (raw === undefined || isBlank(raw)) return readAbsent(undefined);
    if (raw === null && nullable) return null;
    return raw === null && !takesNull() ? readAbsent(null) : convert(raw);
  }

  function readBelow(first: unknown): unknown {
    const raw = readPath(first, path);
    return raw === REFUSED ? raw : readValue(raw);
  }

  return {
    field,
    attribute,
    kind,
    path,
    passes: isDirect ? kind.passes : undefined,
    model: isDirect ? kind.model : undefined,
    waits,
    isLiteral: !!kind.isLiteral,
    takesParts: () => !isDirect || takes(kind, 'model') || takes(kind, 'list') || takes(kind, 'record'),
    overlaps: sharing.length > 1,
    concealed: sharing.some(({ secret }) => secret) ? `${problem} (the value is secret)` : undefined,
    read: isDirect ? readValue : readBelow,
    lastResort,
    readAbsent,
    isAbsent: (raw) => raw === undefined || isBlank(raw) || (raw === null && !takesNull()),
    get: decorated?.get ?? ((instance) => (instance as Record<Key, unknown>)[name]),
  };
}
