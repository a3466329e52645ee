import type { Case } from '../support/case.js';

async function lazyForm() {
  const { lazyBound } = await import('boundkit');
  return class Form {
    constructor(readonly id: number) {}
    @lazyBound open(): void {}
    @lazyBound close(): void {}
    @lazyBound change(_value: string): void {}
    @lazyBound submit(_event: object): void {}
    @lazyBound reset(): void {}
  };
}

export const bound: Case = {
  contenders: {
    '@bound': async () => {
      const { bound } = await import('boundkit');
      class Form {
        constructor(readonly id: number) {}
        @bound open(): void {}
        @bound close(): void {}
        @bound change(_value: string): void {}
        @bound submit(_event: object): void {}
        @bound reset(): void {}
      }
      return (index) => new Form(index);
    },
    '@lazyBound': async () => {
      const Form = await lazyForm();
      return (index) => new Form(index);
    },
    '@lazyBound, one read': async () => {
      const Form = await lazyForm();
      return (index) => new Form(index).submit;
    },
    '@lazyBound, five reads': async () => {
      const Form = await lazyForm();
      return (index) => {
        const { open, close, change, submit, reset } = new Form(index);
        return [open, close, change, submit, reset];
      };
    },
    // The floor: five hidden bound properties, with no check and nothing for introspection.
    'by hand': async () => {
      const hide = (self: Form, name: string, method: (...args: never[]) => void): unknown =>
        Object.defineProperty(self, name, { value: method.bind(self), writable: true, configurable: true });
      class Form {
        constructor(readonly id: number) {
          hide(this, 'open', this.open);
          hide(this, 'close', this.close);
          hide(this, 'change', this.change);
          hide(this, 'submit', this.submit);
          hide(this, 'reset', this.reset);
        }
        open(): void {}
        close(): void {}
        change(_value: string): void {}
        submit(_event: object): void {}
        reset(): void {}
      }
      return (index) => new Form(index);
    },
    'auto-bind': async () => {
      const { default: autoBind } = await import('auto-bind');
      class Form {
        constructor(readonly id: number) {
          autoBind(this);
        }
        open(): void {}
        close(): void {}
        change(_value: string): void {}
        submit(_event: object): void {}
        reset(): void {}
      }
      return (index) => new Form(index);
    },
  },
};
