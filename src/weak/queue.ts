interface Node<T> {
  readonly item: T;
  next: Node<T> | undefined;
}

/** First in, first out. The `shift` of a long array moves every item, which would make draining it quadratic. */
export class Queue<T> {
  #first: Node<T> | undefined;
  #last: Node<T> | undefined;
  #size = 0;

  get size(): number {
    return this.#size;
  }

  push(item: T): void {
    const node = { item, next: undefined };
    if (this.#last) this.#last.next = node;
    else this.#first = node;
    this.#last = node;
    this.#size++;
  }

  shift(): T | undefined {
    const node = this.#first;
    if (!node) return undefined;
    this.#first = node.next;
    if (!node.next) this.#last = undefined;
    this.#size--;
    return node.item;
  }
}
