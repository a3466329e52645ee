type Data = Record<string, unknown>;

class Address {}
class User {}

function copy(data: Data, keys: string[], instance: object): Data {
  for (const key of keys) if (Object.hasOwn(data, key)) (instance as Data)[key] = data[key];
  return instance as Data;
}

const USER = ['id', 'name', 'email', 'age', 'active', 'score', 'address'];
const ADDRESS = ['street', 'city', 'zip'];

/** The floor without generated code: a loop that copies the data's own keys, and checks no value. */
export function copyUser(data: object): object {
  const user = copy(data as Data, USER, new User());
  user.address = copy(user.address as Data, ADDRESS, new Address());
  return user;
}
