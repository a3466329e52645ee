import { bound, EventManager, eventsOf, type Handle, listenWeak, WeakBoundMethod, waitFor } from 'boundkit';
import { expectTypeOf } from 'expect-type';

interface Events {
  resize: [width: number, height: number];
  close: [];
}
export const events = new EventManager<Events>();

export class View {
  title = '';
  @bound layout(width: number, height: number): number {
    return width * height;
  }
  rename(title: string): void {
    this.title = title;
  }
  clicked(_event: MouseEvent): void {}
  pressed(_event: KeyboardEvent): void {}
  custom(_event: CustomEvent<number>): void {}

  insideTheClass(): void {
    events.on('resize', this, 'layout');
    events.on('resize', this, this.#hidden);
    listenWeak(window, 'click', this, 'clicked');
    expectTypeOf(new WeakBoundMethod(this, 'layout')(1, 2)).toEqualTypeOf<number>();
    // @ts-expect-error Its parameters do not fit.
    events.on('resize', this, 'rename');
  }
  #hidden(_width: number): void {}
}
const view = new View();

export const weak: WeakBoundMethod<(width: number, height: number) => number> = new WeakBoundMethod(view, 'layout');
export const inferred = new WeakBoundMethod(view.layout, { onCollect() {} });
expectTypeOf(inferred(1, 2)).toEqualTypeOf<number>();
expectTypeOf(weak.deref()).toEqualTypeOf<((width: number, height: number) => number) | undefined>();
expectTypeOf(
  new WeakBoundMethod(view, function () {
    return this.title;
  })(),
).toEqualTypeOf<string>();
// @ts-expect-error Wrong argument.
weak('1', 2);
// @ts-expect-error Not a method.
new WeakBoundMethod(view, 'title');

expectTypeOf(events.on('resize', view, 'layout', { signal: new AbortController().signal })).toEqualTypeOf<Handle>();
events.once('resize', view.layout);
events.on('resize', view, function (width, height) {
  expectTypeOf([this, width, height] as const).toEqualTypeOf<readonly [View, number, number]>();
});
events.onStrong('resize', (width) => expectTypeOf(width).toEqualTypeOf<number>());
expectTypeOf(events.off('resize', view, 'layout')).toEqualTypeOf<boolean>();
expectTypeOf(events.emit('resize', 1, 2)).toEqualTypeOf<number>();
expectTypeOf(events.emitAsync('close')).toEqualTypeOf<Promise<number>>();
// @ts-expect-error No such event.
events.on('resise', view, 'layout');
// @ts-expect-error Its parameters do not fit.
events.on('resize', view, 'rename');
// @ts-expect-error It needs arguments that the event lacks.
events.on('close', view, 'layout');
// @ts-expect-error Its parameters do not fit.
events.once('resize', view.rename);
// @ts-expect-error Its parameters do not fit.
events.on('resize', view, (width: string) => width);
// @ts-expect-error An argument is missing.
events.emit('resize', 1);
new EventManager().emit(Symbol('any'), 1, 'two');

listenWeak(window, 'click', view, 'clicked', { once: true, capture: true, passive: true });
listenWeak(window, 'click', view.clicked);
listenWeak(document.body, 'keydown', view, function (event) {
  expectTypeOf(this).toEqualTypeOf<View>();
  expectTypeOf(event.key).toEqualTypeOf<string>();
});
listenWeak(new EventTarget(), 'tick', view, 'custom');
listenWeak(new EventTarget(), 'tick', view, (event) => expectTypeOf(event).toEqualTypeOf<Event>());
declare const emitter: {
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
};
listenWeak(emitter, 'resize', view, 'layout');
listenWeak(emitter, 'resize', view, (first) => expectTypeOf(first).toBeUnknown());
// @ts-expect-error A click is no keyboard event.
listenWeak(window, 'click', view, 'pressed');
// @ts-expect-error Its parameter is no event.
listenWeak(new EventTarget(), 'tick', view, 'rename');
// @ts-expect-error Not a source of events.
listenWeak(view, 'tick', view, 'layout');

export class Field extends HTMLElement {
  #text = '';
  @bound pressed(event: KeyboardEvent): void {
    this.#text += event.key;
  }
  connectedCallback(): void {
    listenWeak(this, 'keydown', this, 'pressed');
    listenWeak(this, 'keydown', this.pressed);
    // @ts-expect-error A click is no keyboard event.
    listenWeak(this, 'click', this, 'pressed');
  }
}

export const all: WeakBoundMethod[] = [weak];
listenWeak(window, 'error', view, (event: ErrorEvent) => event.message);

expectTypeOf(weak).toExtend<Handle>();
events.onStrong('close', () => {}, { once: true });
// @ts-expect-error No such option.
events.onStrong('close', () => {}, { onse: true });

export const resized = waitFor(events, 'resize', { signal: AbortSignal.timeout(1) });
expectTypeOf(resized).toEqualTypeOf<Promise<[width: number, height: number]>>();
expectTypeOf(waitFor(new EventManager(), 'any')).toEqualTypeOf<Promise<unknown[]>>();
export class Bus extends EventManager<Events> {
  name = 'bus';
  resized() {
    return waitFor(this, 'resize');
  }
}
expectTypeOf(waitFor(new Bus(), 'resize')).toEqualTypeOf<Promise<[width: number, height: number]>>();
expectTypeOf(new Bus().resized()).toEqualTypeOf<Promise<[width: number, height: number]>>();
// The type of a manager inside a reactive object.
declare const mapped: { [K in keyof typeof events]: (typeof events)[K] };
expectTypeOf(waitFor(mapped, 'close')).toEqualTypeOf<Promise<[]>>();
// @ts-expect-error No such event.
waitFor(events, 'resise');
// @ts-expect-error No such event.
waitFor(new Bus(), 'resise');
// @ts-expect-error Not a manager.
waitFor(window, 'resize');

declare const port: MessagePort & typeof emitter;
listenWeak(port, 'message', view, 'rename', { via: 'on' });
listenWeak(port, 'message', view, (value) => expectTypeOf(value).toBeUnknown(), { via: 'on' });
listenWeak(port, 'message', view, (event) => expectTypeOf(event.ports).not.toBeAny(), { via: 'addEventListener' });
// @ts-expect-error Its parameter is no event.
listenWeak(port, 'message', view, 'rename');
// @ts-expect-error No such way.
listenWeak(port, 'message', view.clicked, { via: 'emit' });

events.on('resize', view, 'layout', { once: true });
events.on('resize', view.layout, { once: true });
events.on('resize', view, (width) => expectTypeOf(width).toEqualTypeOf<number>(), { once: false });
// @ts-expect-error No such option.
events.on('resize', view, 'layout', { onse: true });
// @ts-expect-error It is once already.
events.once('resize', view, 'layout', { once: false });

export const wide = waitFor(events, 'resize', {
  filter(...args) {
    expectTypeOf(args).toEqualTypeOf<[width: number, height: number]>();
    return args[0] > args[1];
  },
});
expectTypeOf(wide).toEqualTypeOf<Promise<[width: number, height: number]>>();
expectTypeOf(waitFor(new Bus(), 'resize', { filter: (width) => width > 0 })).toEqualTypeOf<typeof wide>();
// @ts-expect-error Its parameters do not fit.
waitFor(events, 'resize', { filter: (width: string) => width === '' });
// @ts-expect-error It needs arguments that the event lacks.
waitFor(events, 'close', { filter: (code: number) => code > 0 });
// @ts-expect-error A promise is always truthy.
waitFor(events, 'resize', { filter: async () => false });

export const resizes = eventsOf(events, 'resize', { signal: AbortSignal.timeout(1), limit: 10 });
for await (const args of resizes) expectTypeOf(args).toEqualTypeOf<[width: number, height: number]>();
for await (const args of eventsOf(mapped, 'close')) expectTypeOf(args).toEqualTypeOf<[]>();
for await (const args of eventsOf(new EventManager(), 'any')) expectTypeOf(args).toEqualTypeOf<unknown[]>();
expectTypeOf((await resizes.next()).value).toEqualTypeOf<[width: number, height: number] | undefined>();
await resizes.return();
export const asHandle: Handle = resizes;
export const asIterator: AsyncIterableIterator<[number, number]> = resizes;
// @ts-expect-error Its items are not text.
export const asText: AsyncIterable<[string]> = resizes;
// @ts-expect-error No such event.
eventsOf(new Bus(), 'resise');
// @ts-expect-error Not a manager.
eventsOf(window, 'resize');
// @ts-expect-error Not a number.
eventsOf(events, 'resize', { limit: '10' });
// @ts-expect-error No such option.
eventsOf(events, 'resize', { filter: () => true });

export class Screen extends EventManager<Events> {
  async *widths() {
    for await (const [width] of eventsOf(this, 'resize')) yield width;
  }
}
expectTypeOf(new Screen().widths()).toExtend<AsyncIterable<number>>();

export class Store<More extends Record<keyof More, unknown[]>> extends EventManager<More & { change: [at: number] }> {
  touch(this: Store<Record<never, never>>): void {
    this.emit('change', 1);
    // @ts-expect-error An argument is missing.
    this.emit('change');
  }
}
new Store<Events>().touch();
