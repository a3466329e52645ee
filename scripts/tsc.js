// The tsc of TypeScript 7, which is native and several times quicker. TypeScript 5.9 is installed too, for its API and
// as a second checker, and npm does not promise which of the two gets the name `tsc`.
import '../node_modules/typescript7/bin/tsc';
