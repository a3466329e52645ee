// The classes of `decorated-user.ts` with only the compiler's own code for decorators. Values are copied, not checked.

import { idle } from './idle.js';
import type { UserData } from './records.js';

class Address {
  @idle street: string;
  @idle city: string;
  @idle zip: number;

  constructor(data: UserData['address']) {
    this.street = data.street;
    this.city = data.city;
    this.zip = data.zip;
  }
}

export class User {
  @idle id: number;
  @idle name: string;
  @idle email: string;
  @idle age: number;
  @idle active: boolean;
  @idle score: number;
  @idle address: Address;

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
