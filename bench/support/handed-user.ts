// The least that decorators must do to fill a model correctly. The base class checks the type of each value, and keeps
// the values with their instance, so that an initializer may build another model. Each field then takes its own.
// There are no defaults, conversions, limits or options, and each class has a base written for it alone.

import type { UserData } from './records.js';

interface Frame {
  readonly instance: object;
  readonly values: unknown[];
  readonly outer: Frame | undefined;
}

const stack: { top: Frame | undefined } = { top: undefined };

/** Drops the frames above that of `instance`, which constructors that threw have left behind. */
function unwindTo(instance: object): Frame {
  while (stack.top && stack.top.instance !== instance) stack.top = stack.top.outer;
  return stack.top as Frame;
}

function take(index: number, isLast = false) {
  return <T>(_: undefined, _context: ClassFieldDecoratorContext<object, T>) =>
    function (this: object): T {
      let frame = stack.top as Frame;
      if (frame.instance !== this) frame = unwindTo(this);
      if (isLast === true) stack.top = frame.outer;
      return frame.values[index] as T;
    };
}

class AddressBase {
  constructor({ street, city, zip }: UserData['address']) {
    if (typeof street !== 'string' || typeof city !== 'string' || typeof zip !== 'number') throw new TypeError();
    stack.top = { instance: this, values: [street, city, zip], outer: stack.top };
  }
}

class Address extends AddressBase {
  @take(0) street!: string;
  @take(1) city!: string;
  @take(2, true) zip!: number;
}

class UserBase {
  constructor({ id, name, email, age, active, score, address }: UserData) {
    if (typeof id !== 'number' || typeof age !== 'number' || typeof score !== 'number') throw new TypeError();
    if (typeof name !== 'string' || typeof email !== 'string' || typeof active !== 'boolean') throw new TypeError();
    const values = [id, name, email, age, active, score, new Address(address)];
    stack.top = { instance: this, values, outer: stack.top };
  }
}

export class User extends UserBase {
  @take(0) id!: number;
  @take(1) name!: string;
  @take(2) email!: string;
  @take(3) age!: number;
  @take(4) active!: boolean;
  @take(5) score!: number;
  @take(6, true) address!: Address;
}
