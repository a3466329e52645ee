import { asProgram } from '../core/issues.js';
import { builtMapOf } from '../core/model-class.js';
import type { Level, MergedMap, ModelType, Place } from '../core/types.js';
import type { Attribute } from './attribute.js';
import { type Declaration, levelsOf } from './declarations.js';
import { splitFirstMap } from './first-map.js';
import { styledAttributes } from './key-style.js';
import { type AttributeRule, createRule } from './rule.js';
import { expectSettings } from './settings.js';

export type ModelMap = MergedMap<Declaration, AttributeRule>;

/** What a later declaration must share with this one to replace it. A `#private` name is a new field in each class. */
function identityOf(declaration: Declaration): unknown {
  return declaration.decorated?.private ? declaration : declaration.attribute.name;
}

/** The declarations that no later one replaces. A redeclared attribute keeps the place of the first. */
function inForce(levels: readonly Level<Declaration>[]): Map<unknown, Declaration> {
  return new Map(levels.flatMap(({ fields }) => fields.map((field) => [identityOf(field), field])));
}

/** The attributes of `cls` and its parents. Unlike a merged map, it can be had while the class is being defined. */
export function mergedAttributes(cls: ModelType): Attribute[] {
  return styledAttributes(cls, [...inForce(levelsOf(cls)).values()]);
}

function placesOf(rules: readonly AttributeRule[]): Place<AttributeRule> {
  const createPlace = (): Place<AttributeRule> => ({ rules: [], below: new Map() });
  const root = createPlace();
  for (const rule of rules) {
    let place = root;
    for (const step of rule.path) {
      const next = place.below.get(step) ?? createPlace();
      place.below.set(step, next);
      place = next;
    }
    place.rules.push(rule);
  }
  return root;
}

/** Merges the attributes of `cls`. Its settings are checked here, since statics have no values yet when decorators run. */
function merge(cls: ModelType): ModelMap {
  expectSettings(cls);
  const [firstMap, later] = splitFirstMap(cls, levelsOf(cls));
  const levels = firstMap ? [firstMap, ...later] : later;
  const fields = levels.flatMap((level) => level.fields);
  const winners = inForce(levels);
  const identities = [...winners.keys()];
  const lastAccessor = levels
    .at(-1)
    ?.fields.filter(({ decorated }) => decorated?.isAccessor)
    .at(-1);
  fields.forEach((field, order) => {
    field.order = order;
    field.needsCare ||= order === fields.length - 1 || field === lastAccessor;
    field.index = identities.indexOf(identityOf(field));
  });

  const declarations = [...winners.values()];
  const attributes = styledAttributes(cls, declarations);
  const rules = attributes.map((attribute, at) =>
    createRule(cls, declarations[at] as Declaration, attribute, attributes),
  );
  return {
    cls,
    levels,
    fields,
    rules,
    places: placesOf(rules),
    hasPaths: rules.some(({ path }) => path.length > 1),
    isStyled: cls.keyStyle !== undefined,
    firstMap,
    last: later.at(-1)?.fields.at(-1),
    lastAccessor,
    remember: undefined,
    firstTags: undefined,
  };
}

const mergedMaps = /* @__PURE__ */ new WeakMap<ModelType, ModelMap>();

/** The merged map of `cls`, made when it is first needed. */
export function mergedMapOf(cls: ModelType): ModelMap {
  const built = builtMapOf(cls);
  if (built?.cls === cls) return built as ModelMap;
  const merged = mergedMaps.get(cls) ?? asProgram(() => merge(cls));
  mergedMaps.set(cls, merged);
  return merged;
}
