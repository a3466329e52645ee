import { idle } from './idle.js';

/** What the compiler's own code for ten decorated fields costs, with values copied and nothing checked. */
export class IdleMember {
  @idle id: number;
  @idle name: string;
  @idle email: string;
  @idle age: number;
  @idle active: boolean;
  @idle score: number;
  @idle street: string;
  @idle city: string;
  @idle zip: number;
  @idle rank: number;

  constructor(data: IdleMember) {
    this.id = data.id;
    this.name = data.name;
    this.email = data.email;
    this.age = data.age;
    this.active = data.active;
    this.score = data.score;
    this.street = data.street;
    this.city = data.city;
    this.zip = data.zip;
    this.rank = data.rank;
  }
}
