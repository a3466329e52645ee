/** Whether `name` is the author's rather than empty or a compiler's temporary, such as `_a` or `_class2`. */
export function isGivenName(name: string): boolean {
  return !/^(_[a-z]?\d*|_class\w*)?$/.test(name);
}

/**
 * A name for a mixin that has not been applied yet: its class's, else its factory's, else the place where it is
 * defined. `trace` is an error made in the function that the user called.
 */
export function nameOfMixin(factory: { readonly name: string }, trace: Error): string {
  const declared = /\bclass ([\w$]+) extends\b/.exec(String(factory))?.[1] ?? '';
  const name = [declared.replace(/^_(?=[A-Z])/, ''), factory.name].find(isGivenName);
  return name ?? `mixin@${trace.stack?.match(/[^\s/\\(]+:\d+(?=:\d+\)?$)/gm)?.[1] ?? 'anonymous'}`;
}
