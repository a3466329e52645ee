// The least that any decorator must do to give a field its value: the base class reads the data, and each initializer
// takes its value from there. Nothing is checked, and one model cannot be built in another's initializer.

import type { UserData } from './records.js';

const current = { values: [] as unknown[] };

function take(index: number): <This, T>(_: undefined, context: ClassFieldDecoratorContext<This, T>) => () => T {
  return () => () => current.values[index] as never;
}

class AddressBase {
  constructor({ street, city, zip }: UserData['address']) {
    current.values = [street, city, zip];
  }
}

class Address extends AddressBase {
  @take(0) street!: string;
  @take(1) city!: string;
  @take(2) zip!: number;
}

class UserBase {
  constructor({ id, name, email, age, active, score, address }: UserData) {
    current.values = [id, name, email, age, active, score, new Address(address)];
  }
}

export class User extends UserBase {
  @take(0) id!: number;
  @take(1) name!: string;
  @take(2) email!: string;
  @take(3) age!: number;
  @take(4) active!: boolean;
  @take(5) score!: number;
  @take(6) address!: Address;
}
