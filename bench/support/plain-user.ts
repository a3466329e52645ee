import type { UserData } from './records.js';

class Address {
  declare street: string;
  declare city: string;
  declare zip: number;

  constructor(data: UserData['address']) {
    this.street = data.street;
    this.city = data.city;
    this.zip = data.zip;
  }
}

/** The floor: a constructor that copies, and checks nothing. */
export class User {
  declare id: number;
  declare name: string;
  declare email: string;
  declare age: number;
  declare active: boolean;
  declare score: number;
  declare address: Address;

  constructor(data: UserData) {
    this.id = data.id;
    this.name = data.name;
    this.email = data.email;
    this.age = data.age;
    this.active = data.active;
    this.score = data.score;
    this.address = new Address(data.address);
  }
}
