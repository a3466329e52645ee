import type { Case } from '../support/case.js';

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
