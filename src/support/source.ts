// Where only the source of a function can tell something, its comments and strings must not count.

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//y;
const STRING = /(['"])(?:\\(?:\r\n|[\s\S])|(?!\1)[^\\\n])*\1/y;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** The text of a template, from its start or the end of a substitution, to its end or the next substitution. */
const TEMPLATE_TEXT = /[`}](?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{)?/y;
const PLAIN_CODE = /[\s\S][^'"`/{}]*/y;

/** Code that ends with a value, so that a slash after it divides. A keyword is no value, and nor is a condition. */
const VALUE = /(?:[\p{ID_Continue}$)\]"]|\+\+|--)$/u;
const KEYWORD = /(?<![.#\w$])(?:await|case|do|else|in|of|return|throw|typeof|void|yield)$/;
const CONDITION = /(?<![.#\w$])(?:for|if|while)\s*\((?:[^()]|\([^()]*\))*\)$/;
/** What follows the quoted name of a method or a field, and no other string. */
const AFTER_NAME = /\s*(?:\(|=(?!=))/y;

/** The last 200 characters of `code`, and any blanks after them. */
function endOf(code: string): string {
  return code.slice(Math.max(0, code.trimEnd().length - 200));
}

function endsWithValue(code: string): boolean {
  const end = code.trimEnd();
  return VALUE.test(end) && !KEYWORD.test(end) && !CONDITION.test(end);
}

/**
 * The source of `fn`, with a space for each comment, and `""` for each string, regular expression and text of a
 * template. A member's quoted name, as in `'size' = 1`, stays as a bare word. So does a quoted word after code that
 * ends as `beforeName` says.
 */
export function codeOf(fn: object, beforeName?: RegExp): string {
  const source = Function.prototype.toString.call(fn);
  /** For each brace that is open, whether it began a substitution in a template. */
  const braces: boolean[] = [];
  let code = '';
  /** Kept apart from `code`, because each look at a growing string copies all of it. */
  let end = '';
  let at = 0;

  function take(pattern: RegExp): string {
    pattern.lastIndex = at;
    const [text = ''] = pattern.exec(source) ?? [];
    at += text.length;
    return text;
  }

  function stringAsCode(text: string): string {
    AFTER_NAME.lastIndex = at;
    const isName = /^.#?[\w$]+.$/.test(text) && (AFTER_NAME.test(source) || beforeName?.test(end.slice(-100)));
    return isName ? ` ${text.slice(1, -1)}` : '""';
  }

  function next(): string {
    const first = source[at];
    if (take(COMMENT)) return ' ';
    if (first === '/' && !endsWithValue(end) && take(REGEXP)) return '""';
    if (first === '{') braces.push(false);
    if (first === '`' || (first === '}' && braces.pop())) {
      const opens = take(TEMPLATE_TEXT).endsWith('${');
      if (opens) braces.push(true);
      // A substitution is code, and stands in parentheses.
      return `${first === '}' ? ')' : ''}""${opens ? '(' : ''}`;
    }
    const text = take(STRING);
    return text ? stringAsCode(text) : take(PLAIN_CODE);
  }

  while (at < source.length) {
    const piece = next();
    code += piece;
    end = endOf(end + piece);
  }
  return code;
}
