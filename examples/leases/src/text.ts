/** Escapes what a terminal would obey: escape sequences, line breaks, changes of writing direction. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Cs}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.codePointAt(0)?.toString(16).padStart(4, '0')}`,
  );
}

export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** A value from the file, for a message. */
export function quote(raw: unknown): string {
  if (typeof raw === 'object') return Array.isArray(raw) ? 'a list' : 'an object';
  return typeof raw === 'string' ? `"${shorten(raw, 48)}"` : String(raw);
}

export function formatTime(time: Date): string {
  return time.toISOString().replace('.000Z', 'Z');
}
