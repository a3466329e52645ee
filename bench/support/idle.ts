/** A decorator whose initializer gives back what it is given. */
export function idle<This, T>(_: undefined, _context: ClassFieldDecoratorContext<This, T>): (initial: T) => T {
  return (initial) => initial;
}
