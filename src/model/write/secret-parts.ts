// What the default log of a trace must not show. What cannot be read cannot be shown: a revoked proxy, a bad escape,
// or a `#private` field that is not yet set.

import { peek } from '../../introspect/lookup.js';
import { SECRETS } from '../../introspect/marks.js';
import { isFunction, isObject, orNothing, tagOf } from '../../support/values.js';
import { contentsOf } from '../core/contents.js';
import { builtMapOf, modelClassOf } from '../core/model-class.js';

function textsOfUrl({ href, username, password }: URL): unknown[] {
  // In `https://token@host`, the user's name is the credential.
  const credential = password || username;
  return [href, credential, orNothing(() => decodeURIComponent(credential))];
}

/** What is directly in `value`, or how it is written in text. */
function partsOf(value: unknown): unknown[] {
  if (typeof value === 'number' || typeof value === 'bigint') return [String(value)];
  if (!isObject(value)) return [];
  const tag = tagOf(value);
  if (tag === 'URL') return textsOfUrl(value as URL);
  return tag === 'Date' ? [(value as Date).toJSON()] : contentsOf(value);
}

/** `values`, and their parts at any depth. */
export function withParts(values: readonly unknown[]): unknown[] {
  const found = new Set(values);
  // The loop reaches what it adds, once each, so a cycle ends.
  for (const each of found) {
    for (const part of orNothing(() => partsOf(each)) ?? []) if (typeof part !== 'boolean') found.add(part);
  }
  return [...found].filter((each) => each != null && each !== '');
}

/** The secrets of a model, and all that would give one away: a key out of a list of keys, or the password of a URL. */
export function ownSecrets(this: object): unknown[] {
  const rules = builtMapOf(modelClassOf(this))?.rules.filter(({ concealed }) => concealed) ?? [];
  return withParts(rules.map((rule) => orNothing(() => rule.get(this))));
}

/** The same for every model that `root` is or holds, in an attribute or in a plain field, at any depth. */
export function secretsOf(root: object): unknown[] {
  const objects = new Set([root]);
  for (const object of objects) for (const each of contentsOf(object)) if (isObject(each)) objects.add(each);
  return [...objects].flatMap((each) => {
    const secrets = orNothing(() => SECRETS in each && peek(each, SECRETS));
    return isFunction(secrets) ? secrets.call(each) : [];
  });
}
