/** Whether `name` is the author's rather than empty or a compiler's temporary, such as `_a` or `_class2`. */
export function isGivenName(name: string): boolean {
  return !/^(_[a-z]?\d*|_[cC]lass\w*)?$/.test(name);
}

/**
 * The name of a mixin: its function's, else its class's, else the place where it is defined. The class does not exist
 * yet, so its name is read from the source. `trace` is an error made in the function that the user called.
 */
export function nameOfMixin(factory: { readonly name: string }, trace: Error): string {
  const declared = /(?:>|return)\s*class ([\w$]+) extends/.exec(String(factory))?.[1] ?? '';
  const name = [factory.name, declared].find(isGivenName);
  // The file's name is bounded, or a `data:` URL in the stack would take seconds to search.
  return name ?? `mixin@${trace.stack?.match(/[^\s/\\(]{1,99}:\d+(?=:\d+\)?$)/gm)?.[1] ?? 'anonymous'}`;
}
