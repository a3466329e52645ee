import {
  type Document,
  isScalar,
  LineCounter,
  type ParsedNode,
  parseAllDocuments,
  type Scalar,
  type YAMLError,
} from 'yaml';
import { BadFile } from './bad-file.js';
import { type Located, locate } from './locate.js';
import { explain, jsonFault, TOO_DEEP } from './syntax.js';

/**
 * YAML guesses the type of an unquoted value, and would make 1234 of the identifier 001234 and 1200 of 12e2. So it is
 * taken as it was written, and the attribute's factory converts it. JSON states its types, and keeps them.
 */
function readScalar({ value, source }: Scalar.Parsed, json: boolean): unknown {
  if (value === null || (json && typeof value !== 'string')) return value;
  return source.trim() || null;
}

function faultsOf({ errors, warnings }: Document.Parsed): YAMLError[] {
  // To the parser an unknown tag is only a warning, but it may change what its value means.
  return [...errors, ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
}

function hasContent(root: ParsedNode | null): root is ParsedNode {
  return root !== null && !(isScalar(root) && root.value === null);
}

/** Reads YAML, and so JSON, which is a subset of it. The offsets of its nodes do not count a byte-order mark. */
export function parse(content: string): Located {
  // The parser knows LF and CRLF, but not a lone CR.
  const text = content.replace(/^\ufeff/, '').replace(/\r(?!\n)/g, '\n');
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(Math.min(offset, text.length - 1)).line;
  const json = jsonFault(text) === undefined;
  try {
    const documents = parseAllDocuments(text, {
      lineCounter,
      schema: 'core',
      resolveKnownTags: false,
      prettyErrors: false,
      // An edit needs the indentation.
      keepSourceTokens: true,
      // `locate` does these two, and keeps the lines.
      merge: false,
      uniqueKeys: false,
    });
    // The faults after the first are mostly its echoes.
    const [fault] = documents.flatMap(faultsOf);
    if (fault) throw new BadFile(explain(fault, text, lineAt));

    const [root, second] = documents.map(({ contents }) => contents).filter(hasContent);
    if (!root) throw new BadFile({ message: 'is empty' });
    if (second) {
      const message = 'a second YAML document starts here; put all the leases in one';
      throw new BadFile({ line: lineAt(second.range[0]), message });
    }
    return locate(root, lineAt, (scalar) => readScalar(scalar, json));
  } catch (error) {
    throw error instanceof RangeError ? new BadFile({ message: TOO_DEEP }) : error;
  }
}
