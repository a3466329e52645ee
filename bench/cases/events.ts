import type { Case } from '../support/case.js';

class View {
  area = 0;
  layout(width: number, height: number): void {
    this.area = (this.area + width * height) | 0;
  }
}

/** Exported, so that the owners outlive the set-up. */
export const views = Array.from({ length: 10 }, () => new View());

const contenders: Case['contenders'] = {
  EventManager: async () => {
    const events = new (await import('boundkit')).EventManager<{ resize: [number, number] }>();
    for (const view of views) events.on('resize', view, 'layout');
    return (index) => events.emit('resize', index & 1023, 3);
  },
  eventemitter3: async () => {
    const events = new (await import('eventemitter3')).EventEmitter();
    for (const view of views) events.on('resize', view.layout, view);
    return (index) => events.emit('resize', index & 1023, 3);
  },
  'WeakRef loop': async () => {
    const refs = views.map((view) => new WeakRef(view));
    return (index) => {
      for (const ref of refs) ref.deref()?.layout(index & 1023, 3);
    };
  },
};

export const emitBurst: Case = { contenders };
export const emitOnce: Case = { contenders, onePerJob: true };
export const emitJob: Case = { contenders, wholeJobs: true };
