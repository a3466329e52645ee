import { parseArgs } from 'node:util';
import { attributes, staticFactory } from 'boundkit';
import { ipv6Address } from './model/values.js';

const OPTIONS = { renew: { type: 'string' }, at: { type: 'string' }, help: { type: 'boolean', short: 'h' } } as const;

function thisSecond(): Date {
  return new Date(Math.floor(Date.now() / 1000) * 1000);
}

/** Its keys are the options, so that an issue names what the user typed. */
export class Renewal extends attributes({
  address: staticFactory(ipv6Address, { key: '--renew' }),
  time: staticFactory(Date, { key: '--at', default: thisSecond }),
}) {}

interface Command {
  readonly help?: boolean;
  readonly name?: string;
  readonly renewal?: Renewal;
}

function split(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  } catch {
    return undefined;
  }
}

/** Gives `undefined` for arguments of the wrong form, and throws an `AttributeError` for bad values. */
export function readArguments(args: string[]): Command | undefined {
  const parsed = split(args);
  if (!parsed) return undefined;
  const { help, renew, at } = parsed.values;
  const [name, ...extra] = parsed.positionals;
  if (help) return { help };
  // Of an option that is given twice, `parseArgs` keeps the last without a word.
  const repeats = parsed.tokens.filter(({ kind }) => kind === 'option').length > Object.keys(parsed.values).length;
  if (name === '' || extra.length > 0 || repeats) return undefined;
  if (renew === undefined && at === undefined) return { name };
  return { name, renewal: Renewal.from({ '--renew': renew, '--at': at }) };
}
