import { AttributeError } from 'boundkit';
import { LeaseFile } from '../model/lease-file.js';
import { BadFile, type Problem } from './bad-file.js';
import { type Located, lineOf } from './locate.js';
import { parse } from './parse.js';
import { readText } from './read-text.js';

/** boundkit ends a build at this many issues. */
const MOST_ISSUES = 100;

/** One file as text, as data that knows its place in the text, and as a model. */
export interface Loaded {
  readonly text: string;
  readonly document: Located;
  readonly file: LeaseFile;
}

export function load(path: string): Loaded {
  const text = readText(path);
  const document = parse(text);
  try {
    return { text, document, file: LeaseFile.from(document.value) };
  } catch (error) {
    if (!(error instanceof AttributeError)) throw error;
    const problems: Problem[] = error.issues
      // The message of an error with one issue is that issue after its path.
      .map((issue) => ({ line: lineOf(document, issue.path), message: new AttributeError([issue]).message }))
      .sort((a, b) => a.line - b.line);
    if (problems.length >= MOST_ISSUES) problems.push({ message: `stopped after ${problems.length} problems` });
    throw new BadFile(...problems);
  }
}
