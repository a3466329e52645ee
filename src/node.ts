export { type NativeBinding, nativeBinding } from './introspect/native-binding.js';
