export interface UserData {
  id: number;
  name: string;
  email: string;
  age: number;
  active: boolean;
  score: number;
  address: { street: string; city: string; zip: number };
}

/** Records with six scalars and one nested object of three, all different, as `JSON.parse` gives them. */
export function records(count: number): UserData[] {
  const record = (id: number): UserData => ({
    id,
    name: `user ${id}`,
    email: `user${id}@example.com`,
    age: 18 + (id % 60),
    active: id % 3 === 0,
    score: id / 7 + 0.5,
    address: { street: `${id} Main Street`, city: `city ${id % 97}`, zip: 10_000 + (id % 89_999) },
  });
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, id) => record(id))));
}

export function asParsed<T>(inputs: T[]): T[] {
  return JSON.parse(JSON.stringify(inputs));
}

/** Records with the six scalars alone. */
export function rows(count: number): Omit<UserData, 'address'>[] {
  return asParsed(records(count).map(({ address: _, ...scalars }) => scalars));
}
