export { metadata } from './reflect/metadata.js';
export { reflectable } from './reflect/reflectable.js';
