// Models that combine every feature that saving has to do with, data for them, and edits.
//
// Each object in the data has an `id` of its own. Its unknown key is named after that, so a test can tell where it went.

import {
  copyOf,
  discriminator,
  listOf,
  Model,
  mapOf,
  mix,
  mixin,
  oneOf,
  pipe,
  recordOf,
  staticFactory,
  variant,
} from 'boundkit';
import * as v from 'valibot';
import { z } from 'zod';

export const SECRET = 'hunter2';

/**
 * A new model, with all that it holds. `model` makes a class from a map, in either form, and `random` gives an integer.
 *
 * A `place` says how `deep` types may still go, whether the nearest model `isSaved`, and whether a constructor `mayEdit`.
 * What one does to a model that a function or two attributes read is part of reading it, and no edit.
 */
export function createWorld(model, random) {
  const below = (count) => random() % count;
  const pick = (...choices) => choices[below(choices.length)];
  const several = (make) => Array.from({ length: below(4) }, make);
  let serial = 0;
  const world = {
    /** While this is off, constructors do not edit, and the data has no instances. */
    isLively: false,
    /** Whether an unedited model must be saved as the same text. */
    isFaithful: true,
    hasSecret: false,
    /** The ids of the objects that were given an unknown key. */
    marked: new Set(),
  };

  function identified(known, keepsUnknown) {
    const id = `id${serial++}`;
    if (!keepsUnknown || below(4) === 0) return { id, ...known };
    world.marked.add(id);
    return { id, [`unknown_${id}`]: pick(1, 'a', [{ deep: null }]), ...known };
  }

  // An edit may put such a list in an order that its factory would change.
  const sorted = (list, order) => Object.defineProperty(list.sort(order), 'isSorted', { value: true });

  // A type has a `factory`, and a way to make `data` for it.
  const number = { factory: Number, data: () => pick(1, 2, '3', ' 4.0') };
  const leaf = () =>
    pick(
      number,
      { factory: String, data: () => pick('a', 'b', '1') },
      { factory: Date, data: () => pick('2020-01-02', '2021-03-04T05:06:07Z') },
      { factory: pipe(Number, z.int()), data: number.data },
      { factory: (raw) => sorted(raw.map(Number), (a, b) => a - b), data: () => several(number.data) },
    );

  function plainObject({ isSaved }) {
    const schema = z.object({ id: z.string(), n: z.coerce.number(), level: z.number().default(1) });
    const data = () => identified({ n: number.data() }, isSaved);
    // An alias and another unit, which would each hide an edit. The values are those that an unknown key may have.
    const migrate = ({ id, old, tenths, n }) => ({ id, n: old ?? (tenths ? tenths / 10 : (n ?? 1)) });
    const older = () => identified(pick({}, { old: 1 }, { old: 1, n: 1 }, { tenths: 10 }), isSaved);
    return pick(
      { factory: schema, data },
      { factory: ({ id, n }) => ({ n: Number(n), id }), data },
      { factory: migrate, data: older },
      { factory: (rows) => rows.map(migrate), data: () => several(older) },
      { factory: z.array(schema), data: () => several(data) },
      { factory: v.array(v.object({ id: v.string(), n: v.pipe(v.any(), v.toNumber()) })), data: () => several(data) },
      { factory: z.array(schema).transform((rows) => sorted(rows, (a, b) => a.n - b.n)), data: () => several(data) },
    );
  }

  function collection(place) {
    const item = type({ ...place, deep: place.deep - 1 });
    const keyed = () => Object.fromEntries(several(() => [pick('p', 'q', 'r', '__proto__'), item.data()]));
    return pick(
      { factory: listOf(item.factory), data: () => several(item.data) },
      { factory: oneOf(Boolean, listOf(item.factory)), data: () => several(item.data) },
      { factory: mapOf(item.factory), data: keyed },
      { factory: recordOf(item.factory), data: keyed },
    );
  }

  function nested({ deep, mayEdit }) {
    const [isSaved, isByName] = [below(4) > 0, below(5) < 2];
    const { cls, data } = modelType({ deep: deep - 1, isSaved, mayEdit: mayEdit && isByName });
    const orInstance = () => (world.isLively && below(4) === 0 ? cls.from(data()) : data());
    const read = (raw) => cls.from(raw);
    world.isFaithful &&= isSaved;
    if (isByName) return { factory: cls, data: orInstance };
    return pick(
      { factory: read, data: orInstance },
      { factory: (raw) => raw.map(read), data: () => several(orInstance) },
      { factory: (raw) => read(raw instanceof cls ? raw : { ...raw }), data: orInstance },
      { factory: z.unknown().transform(read), data: orInstance },
      {
        factory: (raw) => read(typeof raw === 'string' ? JSON.parse(raw) : raw),
        data: () => JSON.stringify(quietly(data)),
      },
    );
  }

  function type(place) {
    return (place.deep > 0 ? pick(leaf, plainObject, collection, nested, nested) : pick(leaf, plainObject))(place);
  }

  /** Entries for the map of a class, and a way to make their part of its data. */
  function part(name, place, Base) {
    const depth = place.deep;
    const single = (options, wrap = (value) => value) => {
      const { factory, data } = type(place);
      const mayLack = options.optional && below(3) === 0;
      return [{ [name]: staticFactory(factory, options) }, () => (mayLack ? {} : { [name]: wrap(data()) })];
    };
    const sharing = (map, key = name) => staticFactory(listOf(model(map, Base)), { key });
    return pick(
      () => single({}),
      () => single({ optional: true }),
      () => {
        const { factory, data } = depth > 0 ? nested(place) : leaf();
        return [{ [name]: listOf(factory) }, () => ({ [name]: [data(), ...several(data)] })];
      },
      () => single({ path: [name, 'in', 1] }, (value) => ({ in: [0, value], other: 1 })),
      () => [{ [name]: staticFactory(Number, { default: 1 }) }, () => pick({}, { [name]: null }, { [name]: '2' })],
      () => {
        world.hasSecret = true;
        return [{ [name]: staticFactory(String, { secret: true, optional: true }) }, () => ({ [name]: SECRET })];
      },
      () => [
        { [`${name}Left`]: sharing({ id: String, n: Number }), [`${name}Right`]: sharing({ g: Number }) },
        () => ({ [name]: several(() => identified({ n: number.data(), g: number.data() }, Base.roundTrip)) }),
      ],
      () => {
        const { cls, data } = modelType({ deep: depth - 1, isSaved: true, mayEdit: false });
        return [
          { [name]: cls, [`${name}Inside`]: staticFactory(Number, { path: [name, `of_${name}${depth}`] }) },
          () => ({ [name]: { ...data(), [`of_${name}${depth}`]: number.data() } }),
        ];
      },
    )();
  }

  /** A class whose constructor edits the lists that it has so far. */
  const editing = (Base) =>
    class extends Base {
      constructor(data) {
        super(data);
        if (!world.isLively) return;
        for (const [name, value] of Object.entries(this)) if (Array.isArray(value) && !isShared(name)) value.reverse();
      }
    };

  /** A trial run gives the initializer no real `id`. Under swc, the function needs a body. */
  function connecting(Base) {
    return class extends Base {
      ready = typeof this.id === 'string' ? Promise.resolve() : Promise.reject(new Error('no id'));
      @staticFactory(Number) retries = 3;
    };
  }

  function modelType(place) {
    const { deep, isSaved, mayEdit } = place;
    class Root extends Model {
      static roundTrip = isSaved;
    }
    let cls = model({ id: String }, Root);
    const parts = Array.from({ length: deep < 0 ? 0 : 1 + below(3) }, (_, at) => {
      const [map, data] = part(`a${at}`, place, Root);
      const body = (Base) => (mayEdit ? editing(model(map, Base)) : model(map, Base));
      cls = pick(
        () => model(map, cls),
        () => body(cls),
        () => connecting(model(map, cls)),
        () => mix(cls, mixin(body)),
      )();
      return data;
    });
    const data = () => identified(Object.assign({}, ...parts.map((make) => make())), isSaved);
    if (below(3) > 0) return { cls, data };
    const Family = discriminator('kind')(class extends cls {});
    const One = variant('one', 'uno')(class extends Family {});
    variant('two')(model({ size: Number }, Family));
    const tagged = () => ({ ...data(), ...pick({ kind: 'one' }, { kind: 'uno' }, { kind: 'two', size: '2' }) });
    // An instance of a variant may have been built directly, with no tag.
    Family.from = (raw) =>
      raw?.kind === 'one' && world.isLively && world.isMaking
        ? One.from({ ...raw, kind: undefined })
        : Model.from.call(Family, raw);
    One.from = Model.from;
    return { cls: Family, data: tagged };
  }

  const isShared = (name) => /(Left|Right)$/.test(name);

  /** The ways to edit `value` in place, at any depth. `set` puts another value in its place. */
  function editsOf(value, set, name = '') {
    if (typeof value === 'number') return [() => set(value + 1)];
    if (value instanceof Date) return [() => value.setUTCFullYear(1999)];
    if (typeof value !== 'object' || value === null) return [];
    const entries = entriesOf(value);
    const put = (key) => (each) =>
      value instanceof Map
        ? value.set(key, each)
        : Object.defineProperty(value, key, { value: each, enumerable: true, writable: true, configurable: true });
    const inner = entries.flatMap(([key, each]) => editsOf(each, put(key), key));
    if (value instanceof Model) return [...inner, () => set(quietly(() => copyOf(value)))];
    if (value instanceof Map) return [...inner, () => set(new Map(entries.reverse())), () => value.delete('p')];
    if (!Array.isArray(value))
      return 'id' in value ? inner : [...inner, () => set(Object.fromEntries(entries.reverse())), () => delete value.q];
    if (isShared(name)) return [...inner, () => value.reverse()];
    const another = ([first]) =>
      first?.constructor === Object && 'id' in first ? [{ ...first, id: `id${serial++}` }] : [];
    return [
      ...inner,
      () => value.reverse(),
      () => value.shift(),
      () => set(Object.defineProperty(value.slice(0, -1), 'isSorted', { value: value.isSorted })),
      () => value.unshift(...another(value)),
      ...movesIn(value),
    ];
  }

  /** The ways to move an object from the last model of a list to the first, which may then be all that is left. */
  function movesIn(list) {
    const [first, last] = [list[0], list.at(-1)];
    if (!(first instanceof Model) || first === last || first.constructor !== last.constructor) return [];
    const names = Object.keys(first).filter((name) => /^a\d$/.test(name) && typeof last[name] === 'object');
    const swap = (name) => ([first[name], last[name]] = [last[name], first[name]]);
    const moves = names.flatMap((name) => [() => swap(name), () => swap(name) && list.pop()]);
    // Few models have any, so each counts many times.
    return Array(20).fill(moves).flat();
  }

  function quietly(work) {
    const { isLively } = world;
    world.isLively = false;
    try {
      return work();
    } finally {
      world.isLively = isLively;
    }
  }

  const root = modelType({ deep: 2, isSaved: true, mayEdit: true });
  return Object.assign(world, {
    quietly,
    from: (data) => root.cls.from(data),
    data() {
      world.isMaking = true;
      const data = root.data();
      world.isMaking = false;
      return data;
    },
    /** Makes one edit, and gives the model that has it. */
    edit(instance) {
      let edited = instance;
      pick(...editsOf(instance, (copy) => (edited = copy)))();
      return edited;
    },
  });
}

export function entriesOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return value instanceof Map ? [...value] : Object.entries(value);
}
