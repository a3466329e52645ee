import { Model, staticFactory } from 'boundkit';

export class Member extends Model {
  @staticFactory(Number) id!: number;
  @staticFactory(String) name!: string;
  @staticFactory(String) email!: string;
  @staticFactory(Number) age!: number;
  @staticFactory(Boolean) active!: boolean;
  @staticFactory(Number) score!: number;
  @staticFactory(String) street!: string;
  @staticFactory(String) city!: string;
  @staticFactory(Number) zip!: number;
  @staticFactory(Number) rank!: number;
}
