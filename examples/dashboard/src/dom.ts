export function find<E extends Element = HTMLElement>(selector: string, root: ParentNode = document): E {
  const element = root.querySelector<E>(selector);
  if (!element) throw new Error(`Nothing matches ${selector}.`);
  return element;
}

/** Leaves equal text alone, because a screen reader announces every write to a live region. */
export function setText(selector: string, text: string | number): void {
  const element = find(selector);
  if (element.textContent !== String(text)) element.textContent = String(text);
}
