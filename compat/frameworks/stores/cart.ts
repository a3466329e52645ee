import { Model, staticFactory } from 'boundkit';
import { action, observable } from 'mobx';

export class Cart extends Model {
  @observable @staticFactory(Number) accessor count = 0;

  @action add() {
    this.count++;
  }
}
