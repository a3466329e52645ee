import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { BadFile } from './bad-file.js';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'is a directory, not a file',
  EACCES: 'permission denied',
};

/** YAML's own rule: a byte-order mark decides, else the zero bytes of the first character, which must be ASCII. */
const SIGNATURES: [firstBytes: RegExp, encoding: string][] = [
  [/^(0000feff|fffe0000|000000(?!00)..|(?!00)..000000)/, 'UTF-32'],
  [/^(feff|00(?!00))/, 'UTF-16BE'],
  [/^(fffe|(?!00)..00)/, 'UTF-16LE'],
];

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new BadFile({ message: READ_FAILURES[code] ?? `cannot be read (${message})` });
  }
}

function expectNotBinary(content: string | Buffer): void {
  if (content.includes('\0')) throw new BadFile({ message: 'is binary, not YAML or JSON text' });
}

function decodeUtf8(bytes: Buffer): string {
  expectNotBinary(bytes);
  if (isUtf8(bytes)) return bytes.toString();
  // Any bytes are valid in some code page, so a guess would damage names without a word.
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1'))) + 1;
  throw new BadFile({ line, message: 'is not valid UTF-8; save the file as UTF-8' });
}

function decode(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const encoding = SIGNATURES.find(([firstBytes]) => firstBytes.test(start))?.[1];
  if (!encoding) return decodeUtf8(bytes);
  if (encoding === 'UTF-32') throw new BadFile({ message: 'is UTF-32 or binary; save the file as UTF-8' });
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new BadFile({ message: `is binary, or ${encoding} text that is cut short or damaged` });
  }
}

/** The text of a UTF-8 or UTF-16 file, with the byte-order mark and the line breaks that it has. */
export function readText(path: string): string {
  const text = decode(readBytes(path));
  expectNotBinary(text);
  return text;
}
