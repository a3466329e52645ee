import { Model, staticFactory } from 'boundkit';

class Address extends Model {
  @staticFactory(String) street!: string;
  @staticFactory(String) city!: string;
  @staticFactory(Number) zip!: number;
}

export class User extends Model {
  @staticFactory(Number) id!: number;
  @staticFactory(String) name!: string;
  @staticFactory(String) email!: string;
  @staticFactory(Number) age!: number;
  @staticFactory(Boolean) active!: boolean;
  @staticFactory(Number) score!: number;
  @staticFactory(Address) address!: Address;
}
