import { chainOf } from '../../introspect/lookup.js';
import { storedOnClass } from '../class-store.js';
import { DECLARATIONS, type Declaration, isModel, type ModelType } from './protocol.js';

/** `cls` and those of its ancestors that are models, parents first. */
export function lineOf(cls: ModelType): ModelType[] {
  return chainOf(cls).filter(isModel).reverse();
}

/** What the map or the body of `cls` itself declares, in the order of initialization. */
export function ownDeclarations(cls: ModelType): Declaration[] {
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
