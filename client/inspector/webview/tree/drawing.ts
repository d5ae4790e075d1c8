// Turns a scene into elements. The nodes are HTML, for its text handling, over one SVG of links and arrows.
import type { Pair, PairMove, Seat } from '../../../../shared/inspector';
import { counted, formatNumber } from '../../../text';
import { element, shape } from '../dom';
import { formatHeat, heatClass } from '../heat';
import { type Box, formerLabel, type PlacedNode, slotBox } from './layout';
import type { NumberedStep, Scene } from './playback';
import { describeStep, stepBadge } from './wording';

export interface Drawing {
  lines: SVGElement;
  /** By name, in the order of the placed nodes. */
  nodes: Map<string, HTMLElement>;
}

const [STEP_MS, MOVE_MS] = [45, 700];

export function drawScene(scene: Scene, placed: PlacedNode[]): Drawing {
  // A P that is compared ahead is on the path only if the lookup ends there, or goes on to that node's Q.
  const onPath = scene.steps.filter(({ ahead, outcome }) => !ahead || outcome === 'equal');
  const visited = new Set(onPath.map(({ node }) => node));
  const links = placed
    // Siblings share the start of their links, and the lit one must be on top.
    .toSorted((a, b) => Number(visited.has(a.node.name)) - Number(visited.has(b.node.name)))
    .map((child) => drawLink(child, visited.has(child.node.name)));
  const arrows = scene.current ? [] : scene.moves.map((move) => drawArrow(move, placed));
  return {
    lines: shape('svg', { class: 'lines', 'aria-hidden': true }, ...links, ...arrows),
    nodes: new Map(placed.map((place, index) => [place.node.name, drawNode(place, index, scene)])),
  };
}

/** The numbers appear one by one, and then each moved pair travels from its old seat. */
export function animateScene(
  { steps, moves }: Scene,
  placed: PlacedNode[],
  { nodes, lines }: Drawing,
  withSteps: boolean,
): void {
  const slotOf = ({ node, slot }: Seat): Element | null | undefined =>
    nodes.get(node)?.querySelector(`[data-slot="${slot}"]`);
  const appear = (target: Element | null | undefined, delay: number): void =>
    void target?.animate({ opacity: [0, 1] }, { delay, duration: 150, fill: 'backwards' });
  if (withSteps) steps.forEach((step, index) => appear(slotOf(step)?.querySelector('.badge'), index * STEP_MS));
  const delay = withSteps ? steps.length * STEP_MS + 200 : 0;
  for (const arrow of lines.querySelectorAll('.arrow')) appear(arrow, delay);
  for (const move of moves) {
    const [from, to] = [seatBox(move.from, placed), seatBox(move.to, placed)];
    const translate = [`${from.left - to.left}px ${from.top - to.top}px`, '0 0'];
    slotOf(move.to)
      ?.querySelector('.pair')
      ?.animate({ translate, zIndex: [2, 2] }, { delay, duration: MOVE_MS, easing: 'ease-in-out', fill: 'backwards' });
  }
}

function drawNode(place: PlacedNode, index: number, scene: Scene): HTMLElement {
  const { node, depth, left, top, width, height } = place;
  const hasChildren = node.left !== undefined || node.right !== undefined;
  const item = element('div', {
    id: `node-${index}`,
    class: 'node',
    role: 'treeitem',
    'data-node': node.name,
    'aria-level': depth + 1,
    'aria-expanded': node.folded ? false : hasChildren || undefined,
    'aria-label': labelOf(place, scene.steps),
  });
  Object.assign(item.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  if (node.folded) {
    const heat = node.promoted?.heat ?? 0;
    const hottest = heatClass(node.heldAbove ? heat : Math.max(heat, node.heat));
    const title = `Unfold ${counted(node.size, 'name')}`;
    item.append(element('div', { class: `folded ${hottest}`, title }, `+${formatNumber(node.size)}`));
    return item;
  }
  const drawSlot = (slot: 'P' | 'Q', pair: Pair | undefined, isAway: boolean): HTMLElement => {
    const step = scene.steps.find((step) => step.node === node.name && step.slot === slot);
    const state = step && (step === scene.current ? 'current' : 'passed');
    const hasArrived = !scene.current && scene.moves.some(({ to }) => to.node === node.name && to.slot === slot);
    return element(
      'div',
      { class: hasArrived ? 'slot arrived' : 'slot', 'data-slot': slot, 'data-state': state },
      pair && drawPair(slot, pair, isAway),
      step && stepBadge(step),
      step && step.against !== pair?.name && element('span', { class: 'former' }, formerLabel(step.against)),
    );
  };
  if (node.promoted || scene.steps.some((step) => step.node === node.name && step.slot === 'P')) {
    item.append(drawSlot('P', node.promoted, false));
  }
  item.append(drawSlot('Q', node, node.heldAbove));
  if (hasChildren && depth > 0) item.append(element('div', { class: 'fold', title: 'Fold' }, '−'));
  return item;
}

function drawPair(slot: 'P' | 'Q', { name, heat }: Pair, isAway: boolean): HTMLElement {
  const title = `${name}\n${heat > 0 ? `Heat ${formatHeat(heat)}` : 'Unused'}${isAway ? ', promoted to a node above' : ''}`;
  return element(
    'div',
    { class: `pair ${heatClass(heat)}${isAway ? ' away' : ''}`, 'data-name': name, title },
    element('span', { class: 'letter' }, slot),
    element('span', { class: 'name' }, name),
    heat > 0 && element('span', { class: 'heat' }, isAway ? '↑' : formatHeat(heat)),
  );
}

function labelOf({ node, parent }: PlacedNode, steps: NumberedStep[]): string {
  const side = !parent ? 'Root' : parent.node.left === node ? 'Left' : 'Right';
  if (node.folded) return `${side}: ${counted(node.size, 'name')}, folded`;
  const promoted = node.promoted ? `, P ${node.promoted.name} with heat ${formatHeat(node.promoted.heat)}` : '';
  const own = steps.filter((step) => step.node === node.name).map(describeStep);
  return [`${side}: Q ${node.name}${promoted}, ${counted(node.size, 'name')}.`, ...own].join(' ');
}

function drawLink(child: PlacedNode, isLit: boolean): SVGElement | undefined {
  const { node, parent, left, width, elbow } = child;
  const { top } = slotBox(child, node.promoted ? 'P' : 'Q');
  if (!parent) return undefined;
  const d =
    elbow === undefined
      ? `M${parent.left + parent.width / 2},${top + child.height / 2}H${left + width / 2}`
      : `M${parent.left + parent.width / 2},${parent.top + parent.height}V${elbow}H${left + width / 2}V${top}`;
  return shape('path', { class: isLit ? 'link lit' : 'link', d });
}

/** From the right edge of the old seat, in a bow, to the right edge of the new. */
function drawArrow(move: PairMove, placed: PlacedNode[]): SVGElement {
  const [[x1, y1], [x2, y2]] = [move.from, move.to].map((seat) => {
    const { left, top, width, height } = seatBox(seat, placed);
    return [left + width + 2, top + height / 2];
  });
  // This stays within the margin of a fitted drawing.
  const bow = 30;
  return shape(
    'g',
    { class: 'arrow' },
    shape('path', {
      class: 'shaft',
      d: `M${x1},${y1}C${x1 + bow},${y1} ${Math.max(x1, x2 + bow)},${y2} ${x2 + 6},${y2}`,
    }),
    shape('path', { class: 'head', d: `M${x2},${y2}l8,-4v8z` }),
  );
}

function seatBox({ node, slot }: Seat, placed: PlacedNode[]): Box {
  return slotBox(
    placed.find((place) => place.node.name === node)!,
    slot,
  );
}
