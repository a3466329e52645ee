/** Defines a new property the way a class defines a method: writable, configurable, and not enumerable. */
export function defineHidden(target: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
}

/** Defines a property the way a class defines a field, so that no inherited setter runs, `__proto__`'s included. */
export function defineField(target: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}
