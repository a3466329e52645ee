import { chainOf } from '../../../introspect/lookup.js';
import { storedOnClass } from '../../class-store.js';
import { DECLARATIONS, type Declaration, isModel, type ModelType } from '../build/model-class.js';

/** `cls` and those of its ancestors that are models, parents first. */
export function lineOf(cls: ModelType): ModelType[] {
  return chainOf(cls).filter(isModel).reverse();
}

/** What the map or the body of `cls` itself declares, in the order of initialization. */
export function ownDeclarations(cls: object): Declaration[] {
  return Object.getOwnPropertyDescriptor(cls, DECLARATIONS)?.value ?? storedOnClass(cls, DECLARATIONS);
}

/** What `cls` and its ancestors declare, parents first. */
export function allDeclarations(cls: ModelType): Declaration[] {
  return lineOf(cls).flatMap(ownDeclarations);
}

/** What a later declaration must share with this one to replace it. A `#private` name is a new field in each class. */
export function identityOf(declaration: Declaration): unknown {
  return declaration.field?.private ? declaration : declaration.attribute.name;
}

/** The declarations that no later one replaces. A redeclared attribute keeps the place of the first. */
export function inForce(all: readonly Declaration[]): Declaration[] {
  return [...new Map(all.map((declaration) => [identityOf(declaration), declaration])).values()];
}

/**
 * The declaration in `cls` that comes from the same decorator as this one. swc and Deno move a class's decorators out
 * of an arrow function that has no body, so every class that such a mixin makes runs the initializers of the last.
 */
export function twinIn(cls: ModelType, declaration: Declaration): Declaration {
  const twins = allDeclarations(cls).filter(({ attribute }) => attribute === declaration.attribute);
  return twins.includes(declaration) ? declaration : (twins[0] ?? declaration);
}
