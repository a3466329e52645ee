// A save may write what a factory read in place of its value. So it must know whether that input had a secret in it,
// which a function does not say.

import { isObject, orNothing } from '../../support/values.js';
import { isJsonText } from '../core/data.js';
import { modelClassOf } from '../core/model-class.js';
import type { Built } from '../core/progress.js';
import { mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { rawAt } from './beside-data.js';
import { hasUnknownKeys, resembles } from './guess.js';
import { secretsOf, withParts } from './secret-parts.js';
import type { Sketch } from './sketch.js';

/** What is known of an attribute that has just been read. */
interface Signs {
  readonly raw: unknown;
  readonly value: unknown;
  readonly sketch: Sketch;
  /** Whether a model in its value has a secret. */
  readonly hasSecret: boolean;
  /** Gives the models with a secret that its factory has built, if there are any. */
  readonly built: (() => Built[]) | undefined;
}

/** The secrets of a model, as it has them and as it read them. */
function secretsRead({ model, data }: Built): unknown[] {
  const rules = mergedMapOf(modelClassOf(model)).rules.filter(({ attribute }) => attribute.secret);
  return rules.flatMap((rule) => [orNothing(() => rule.get(model)), rawAt(data, rule)]);
}

function textsIn(values: readonly unknown[]): string[] {
  return withParts(values).filter((part) => typeof part === 'string');
}

/** Whether the `raw` input of the attribute of `rule` may have a secret in it. */
export function hasSecretInput({ attribute }: AttributeRule, { raw, value, sketch, hasSecret, built }: Signs): boolean {
  if (!hasSecret && !built) return false;
  if (isJsonText(raw)) return true;
  // Input that `serialize` writes again, all of it, has no more secrets than that gives.
  const isWrittenAgain = attribute.serialize && resembles(raw, sketch) && !hasUnknownKeys([raw], [sketch]);
  // A function may give a model that it has built earlier, from equal data.
  if (hasSecret && (built || isObject(raw)) && !isWrittenAgain) return true;
  // It may also have looked up a model by its id, or only have consulted one, such as the program's settings.
  const secrets = textsIn([...(built?.() ?? []).flatMap(secretsRead), ...(hasSecret ? secretsOf(Object(value)) : [])]);
  return textsIn([raw]).some((text) => secrets.some((secret) => text.includes(secret)));
}
