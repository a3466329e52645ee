import { peek } from '../../introspect/lookup.js';
import { isObject, tagOf } from '../../support/values.js';

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function textsOfUrl({ href, username, password }: URL): string[] {
  // With no password, the name is the token.
  const credential = password || username;
  return [href, credential, decoded(credential)];
}

/** What is directly in `value`, or how it is written in text. */
function partsOf(value: unknown): unknown[] {
  if (typeof value === 'number' || typeof value === 'bigint') return [String(value)];
  if (!isObject(value) || ArrayBuffer.isView(value)) return [];
  const tag = tagOf(value);
  if (tag === 'URL') return textsOfUrl(value as URL);
  if (tag === 'Date') return [(value as Date).toJSON()];
  if (tag === 'Map' || tag === 'Set') return [...(value as Set<unknown>).values()];
  return Object.keys(value).map((key) => peek(value, key));
}

/** `secrets`, and all that would give one away in a log: a key out of a list of keys, or the password of a URL. */
export function withParts(secrets: unknown[]): unknown[] {
  const found = new Set(secrets);
  // The loop reaches what it adds, once each, so a cycle ends.
  for (const each of found) {
    for (const part of partsOf(each)) if (typeof part !== 'boolean') found.add(part);
  }
  return [...found].filter((each) => each != null && each !== '');
}
