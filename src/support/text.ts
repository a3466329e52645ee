/** Untrusted text, made safe for one line of a message: cut to `limit`, with its invisible characters escaped. */
export function clip(text: string, limit: number): string {
  const kept = text.length > limit ? `${text.slice(0, limit)}…` : text;
  // Most text is printable ASCII, which has nothing to escape.
  if (/^[ -~]*$/.test(kept)) return kept;
  return kept.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) =>
    character < ' '
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.codePointAt(0)?.toString(16).padStart(4, '0')}`,
  );
}

/** A primitive as it would be written in source, made safe by `clip`. */
export function quote(value: unknown): string {
  const text = clip(String(value), 40);
  if (typeof value === 'bigint') return `${text}n`;
  return typeof value === 'string' ? `"${text}"` : text;
}
