export { listenWeak } from 'boundkit';

export const outer = document.body.appendChild(document.createElement('div'));
export const inner = outer.appendChild(document.createElement('button'));

export class View {
  phases = [];

  record(event) {
    this.phases.push(['none', 'capture', 'target', 'bubble'][event.eventPhase]);
  }

  cancel(event) {
    event.preventDefault();
  }
}

/** An owner that lives as long as the page. */
export const view = new View();
