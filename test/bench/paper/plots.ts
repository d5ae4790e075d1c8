import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { Aapst, type NodeView } from '../../../server/aapst';
import { PLOTTED, type Point } from './experiments';

/** Draws one panel for each distinct `panel`, with a line for each contender. */
export function drawCurves(points: Point[], x: Plot.ScaleOptions, y: Plot.ScaleOptions): string {
  const names = PLOTTED.map(({ name }) => name);
  return render({
    width: 900,
    height: 340,
    marginTop: 60,
    marginBottom: 42,
    marginLeft: 50,
    marginRight: 20,
    x: { ...x, labelAnchor: 'center', labelArrow: 'none' },
    y: { ...y, label: 'Comparisons a lookup', labelAnchor: 'center', labelArrow: 'none', grid: true },
    fx: { domain: [...new Set(points.map(({ panel }) => panel))], label: null, padding: 0.22 },
    color: { domain: names, range: COLOURS },
    marks: [
      Plot.line(points, { x: 'x', y: 'comparisons', fx: 'panel', stroke: 'contender', strokeWidth: 1.8 }),
      // Plot's own legend is HTML, which a stand-alone SVG cannot hold.
      ...names.map((name, index) =>
        Plot.text([`━ ${name}`], {
          fx: () => points[0].panel,
          frameAnchor: 'top-left',
          dx: index * 130,
          dy: -50,
          fill: COLOURS[index],
          fontWeight: 'bold',
        }),
      ),
    ],
  });
}

/** Draws the real tree as the paper's worked example leaves it. */
export function drawWorkedExample(): string {
  const tree = Aapst.fromSorted([1, 2, 3, 4, 5, 6, 7], (a, b) => a - b, { probe: 'always' });
  for (const key of [5, 7, 7, 2, 7, 3, 5]) tree.access(key);
  type Placed = NodeView<number, undefined> & { parent?: Placed };
  const place = (view: NodeView<number, undefined> | undefined, parent?: Placed): Placed[] => {
    if (view === undefined) return [];
    const node = { ...view, parent };
    return [node, ...place(view.left, node), ...place(view.right, node)];
  };
  const nodes = place(tree.root);
  const at = { x: 'key', y: 'height' };
  return render({
    width: 620,
    height: 290,
    margin: 48,
    x: { axis: null },
    y: { axis: null },
    marks: [
      Plot.link(
        nodes.filter(({ parent }) => parent),
        { x1: 'key', y1: 'height', x2: ({ parent }) => parent.key, y2: ({ parent }) => parent.height, stroke: '#999' },
      ),
      Plot.dot(nodes, { ...at, r: 36, fill: 'white', stroke: '#555' }),
      Plot.text(nodes, { ...at, dy: 10, text: ({ key, priority }) => `Q ${key} (${priority})` }),
      Plot.text(nodes, {
        ...at,
        dy: -10,
        fill: COLOURS[3],
        fontWeight: 'bold',
        text: ({ promoted }) => (promoted ? `P ${promoted.key} (${promoted.priority})` : 'P –'),
      }),
    ],
  });
}

/** These stay distinct under the common kinds of colour blindness. */
const COLOURS = ['#666666', '#0072b2', '#009e73', '#d55e00'];

function render(options: Plot.PlotOptions): string {
  const { document } = parseHTML('<html></html>');
  // A fixed background keeps the picture readable on a dark page.
  const svg = Plot.plot({ ...options, document });
  svg.setAttribute('style', 'background: white; color: #222; font-size: 12px');
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML.replace(/(\.\d\d)\d+/g, '$1')}\n`;
}
