import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Bar {
  readonly label: string;
  readonly ratio: number;
  readonly most: number;
}

/** An SVG of our time as a share of each peer's, with a tick at each target. */
export function drawChart(bars: readonly Bar[]): string {
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 860,
    marginLeft: 360,
    marginBottom: 44,
    style: { background: 'white', color: '#222', fontSize: '12px' },
    x: {
      label: "boundkit's time ÷ the peer's (shorter is faster; the black tick is the target)",
      labelAnchor: 'center',
      labelArrow: 'none',
      nice: true,
    },
    y: { label: null, domain: bars.map(({ label }) => label), tickSize: 0, padding: 0.25 },
    marks: [
      Plot.ruleX([1], { stroke: '#999', strokeDasharray: '3 3' }),
      Plot.barX(bars, {
        x: 'ratio',
        y: 'label',
        fill: ({ ratio, most }: Bar) => (ratio <= most ? '#2a7ab0' : '#d1603d'),
      }),
      Plot.tickX(bars, { x: 'most', y: 'label', strokeWidth: 2 }),
      Plot.text(bars, {
        x: ({ ratio, most }: Bar) => Math.max(ratio, most),
        y: 'label',
        text: ({ ratio }: Bar) => `${ratio.toFixed(2)}×`,
        dx: 8,
        textAnchor: 'start',
      }),
    ],
    marginRight: 50,
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
