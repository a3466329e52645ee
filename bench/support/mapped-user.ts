import { attributes } from 'boundkit';

class Address extends attributes({ street: String, city: String, zip: Number }) {}

export class User extends attributes({
  id: Number,
  name: String,
  email: String,
  age: Number,
  active: Boolean,
  score: Number,
  address: Address,
}) {}
