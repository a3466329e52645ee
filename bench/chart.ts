import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export interface Bar {
  readonly work: string;
  readonly peer: string;
  readonly ratio: number;
}

const label = ({ work, peer }: Bar): string => `${work} (vs ${peer})`;

/** An SVG of our time as a share of each peer's. */
export function drawChart(bars: readonly Bar[]): string {
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 860,
    marginLeft: 380,
    marginBottom: 44,
    style: { background: 'white', color: '#222', fontSize: '12px' },
    x: {
      label: "boundkit's time ÷ the rival's (shorter is faster; the dashed line is a tie)",
      labelAnchor: 'center',
      labelArrow: 'none',
      nice: true,
    },
    y: { label: null, domain: bars.map(label), tickSize: 0, padding: 0.25 },
    marks: [
      Plot.ruleX([1], { stroke: '#999', strokeDasharray: '3 3' }),
      Plot.barX(bars, { x: 'ratio', y: label, fill: '#2a7ab0' }),
      Plot.text(bars, {
        x: 'ratio',
        y: label,
        stroke: 'white',
        fill: 'currentColor',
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
