// A patch may be on a built-in that boundkit itself calls. So a patch is put on and taken off with these functions,
// which were saved at import.

export const defineProperty = Reflect.defineProperty;
export const deleteProperty = Reflect.deleteProperty;
export const getProperty = Reflect.get;
export const getOwnPropertyDescriptor = Object.getOwnPropertyDescriptor;
export const getPrototypeOf = Object.getPrototypeOf;
