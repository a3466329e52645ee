export { bind } from './bind/bind.js';
export { type BindAllOptions, bindAll } from './bind/bind-all.js';
export { Callable } from './bind/callable.js';
export type { Handle } from './bind/handle.js';
export { addMethod, around, override } from './bind/overrides/override.js';
export { type Call, type Hooks, VerboseMethod } from './bind/overrides/verbose-method.js';
export { unbound } from './bind/unbound.js';
export { attributes, type ModelClass } from './decorators/attributes/attributes.js';
export { attributesOf } from './decorators/attributes/attributes-of.js';
export { configure } from './decorators/attributes/build/codegen.js';
export { AttributeError, type Issue } from './decorators/attributes/build/error.js';
export { discriminator, variant } from './decorators/attributes/discriminator.js';
export { lazy } from './decorators/attributes/factories/lazy.js';
export { listOf, mapOf } from './decorators/attributes/factories/list.js';
export type {
  Attribute,
  AttributeOptions,
  Entry,
  Factory,
  Plain,
  Schema,
} from './decorators/attributes/factories/types.js';
export { classFactory, staticFactory } from './decorators/attributes/factory-decorators.js';
export { Model } from './decorators/attributes/model.js';
export { toPlain } from './decorators/attributes/output/write.js';
export { schemaOf } from './decorators/attributes/schema-of.js';
export { bound } from './decorators/bound.js';
export { mix } from './decorators/mixins/mix.js';
export { mixin } from './decorators/mixins/mixin.js';
export type { Constructor, Mixed, Mixin } from './decorators/mixins/types.js';
export { once } from './decorators/once.js';
export { boundFunction, boundSelf, isBound, sameMethod, unwrap } from './introspect/binding.js';
export { type Ancestor, definingClass, mro } from './introspect/lineage.js';
export { describeMember, type Member, membersOf } from './introspect/members.js';
export { isOverridden, overriddenMethods } from './introspect/overridden.js';
export { EventManager } from './weak/event-manager.js';
export { type ListenOptions, listenWeak } from './weak/listen-weak.js';
export type { SubscribeOptions } from './weak/roster.js';
export { DeadReferenceError, WeakBoundMethod, type WeakMethodOptions } from './weak/weak-bound-method.js';
