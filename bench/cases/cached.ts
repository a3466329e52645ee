import type { Case, Contender, Operation } from '../support/case.js';

interface Subject {
  readonly area: number;
  label(unit: string): string;
}
type SubjectClass = new (side: number) => Subject;

/** Each of these gives a function that defines a new class whenever it is called. */
const LIBRARIES: Record<string, () => Promise<() => SubjectClass>> = {
  '@cached': async () => {
    const { cached } = await import('boundkit');
    return () => {
      class Square {
        constructor(readonly side: number) {}
        @cached get area(): number {
          return this.side ** 2;
        }
        @cached label(unit: string): string {
          return `${this.side} ${unit}`;
        }
      }
      return Square;
    };
  },
  'typescript-memoize': async () => {
    const { Memoize } = await import('typescript-memoize');
    return () => {
      class Square {
        constructor(readonly side: number) {}
        get area(): number {
          return this.side ** 2;
        }
        label(unit: string): string {
          return `${this.side} ${unit}`;
        }
      }
      // It is a legacy decorator, so it is applied as `experimentalDecorators` would apply it.
      for (const name of ['area', 'label']) {
        const descriptor = Object.getOwnPropertyDescriptor(Square.prototype, name) as PropertyDescriptor;
        Memoize()(Square.prototype, name, descriptor);
        Object.defineProperty(Square.prototype, name, descriptor);
      }
      return Square;
    };
  },
};

const UNITS = ['mm', 'cm', 'm', 'km'];

/** In a real program a decorator's code serves many classes, so V8 cannot fit it to one. */
function serveOthers(define: () => SubjectClass): void {
  for (const Other of Array.from({ length: 8 }, define)) {
    for (let index = 0; index < 2000; index++) {
      const other = new Other(index);
      for (const unit of [...UNITS, ...UNITS]) other.label(unit + other.area);
    }
  }
}

function caseOf(operationOn: (Square: SubjectClass) => Operation): Case {
  const contenders = Object.entries(LIBRARIES).map(([name, load]): [string, Contender] => [
    name,
    async () => {
      const define = await load();
      serveOthers(define);
      return operationOn(define());
    },
  ]);
  return { contenders: Object.fromEntries(contenders) };
}

const some = (Square: SubjectClass): Subject[] => Array.from({ length: 64 }, (_, side) => new Square(side));

export const cachedRead = caseOf((Square) => {
  const squares = some(Square);
  return (index) => squares[index & 63].area;
});

export const cachedFirstRead = caseOf((Square) => (index) => {
  const square = new Square(index);
  return square.area >= 0 && square;
});

export const cachedCall = caseOf((Square) => {
  const squares = some(Square);
  return (index) => squares[index & 63].label(UNITS[(index >> 6) & 3]);
});
