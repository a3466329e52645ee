export { metadata, reflectable } from './decorators/metadata.js';
