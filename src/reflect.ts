export { metadata, reflectable } from './reflect/metadata.js';
