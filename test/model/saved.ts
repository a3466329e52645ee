import { Model, toPlain } from 'boundkit';

export class Saved extends Model {
  static roundTrip = true;
}

/** Gives the text that is saved for the attribute `v`, which `factory` has read from `raw`, after `edit`. */
export function savedBy(model) {
  return (factory, raw, edit = () => {}, options = {}) => {
    const holder = model({ v: factory }, Saved).from({ v: raw });
    edit(holder.v, holder);
    return JSON.stringify(toPlain(holder, options).v).replaceAll('"', "'");
  };
}
