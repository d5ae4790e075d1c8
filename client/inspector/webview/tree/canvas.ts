import type { TreeNode } from '../../../../shared/inspector';
import { element, iconButton, prefersStillness } from '../dom';
import { animateScene, type Drawing, drawScene } from './drawing';
import { type Box, boxAround, type PlacedNode, placeNodes } from './layout';
import { foldAllBut, type Scene } from './playback';
import { Viewport } from './viewport';

export interface CanvasListener {
  select(node: TreeNode, name: string): void;
  unfold(node: TreeNode): void;
  fold(node: TreeNode): void;
}

/** The part of the tree that matters while a lookup is shown. Nodes go by name. */
export interface Highlight {
  /** The lookup's nodes, which cannot be folded. Empty if there is no lookup. */
  path: string[];
  /** The node at which the lookup ended. */
  end?: string;
  /** What the person has unfolded since the lookup. */
  unfolded: string[];
}

const [ZOOM_STEP, PAN_STEP] = [1.25, 60];

/** The drawn tree, worked by mouse or with the keys of the ARIA tree pattern. */
export class TreeCanvas {
  readonly element: HTMLElement;
  readonly zoomButtons: HTMLElement[];
  private readonly layer = element('div', { class: 'layer', role: 'none' });
  private readonly viewport: Viewport;
  private placed: PlacedNode[] = [];
  private shown: { scene: Scene; selectedName: string; highlight: Highlight } | undefined;
  /** Whether all that is off the lookup's path is folded, as the path would be too small to read otherwise. */
  private isCompact = false;
  private drawn: { scene: Scene; signature: string; drawing: Drawing } | undefined;
  /** The node that the keys act on. */
  private cursor: PlacedNode | undefined;

  constructor(private readonly listener: CanvasListener) {
    this.element = element(
      'div',
      { class: 'canvas', role: 'tree', 'aria-label': 'Name tree', tabindex: 0 },
      this.layer,
    );
    this.viewport = new Viewport(this.element, this.layer);
    this.zoomButtons = [
      iconButton('Zoom Out (-)', 'M3 8h10', () => this.viewport.zoomBy(1 / ZOOM_STEP)),
      iconButton('Zoom In (+)', 'M3 8h10M8 3v10', () => this.viewport.zoomBy(ZOOM_STEP)),
      iconButton('Fit (0)', 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10', () => this.fitWhole()),
    ];
    this.element.addEventListener('click', ({ target }) => this.click(target as Element));
    this.element.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const action = this.actionOfKey(event);
      if (action) event.preventDefault();
      action?.();
    });
  }

  get isFitted(): boolean {
    return this.viewport.isFitted;
  }

  draw(whole: Scene, selectedName: string, highlight: Highlight): void {
    this.shown = { scene: whole, selectedName, highlight };
    const { path, unfolded } = highlight;
    const isCompact = this.isCompact && path.length > 0;
    const scene = isCompact ? { ...whole, tree: foldAllBut(whole.tree, new Set([...path, ...unfolded])) } : whole;
    const signature = JSON.stringify([scene, isCompact]);
    // Drawing the same scene again would cut its animation short.
    if (signature !== this.drawn?.signature) {
      const before = this.cursor;
      this.placed = placeNodes(scene.tree, scene.moves, isCompact);
      const drawing = drawScene(scene, this.placed);
      this.drawn = { scene, signature, drawing };
      this.layer.replaceChildren(drawing.lines, ...drawing.nodes.values());
      const after = before && this.placeOf(before.node.name);
      if (before && after) this.viewport.follow(before, after);
      this.moveCursor(after ?? this.placed[0]);
    }
    for (const [name, item] of this.drawn.drawing.nodes) {
      item.classList.toggle('on-path', path.includes(name));
      const pairs = [...item.querySelectorAll<HTMLElement>('.pair')];
      item.ariaSelected = `${pairs.some(({ dataset }) => dataset.name === selectedName)}`;
      for (const pair of pairs) pair.classList.toggle('selected', pair.dataset.name === selectedName);
    }
  }

  animate(what: 'steps and moves' | 'moves'): void {
    if (!this.drawn || prefersStillness()) return;
    animateScene(this.drawn.scene, this.placed, this.drawn.drawing, what === 'steps and moves');
  }

  /** Shows the whole drawing if it stays readable, and otherwise the lookup's path or the unfolded nodes. */
  fit(): void {
    if (!this.shown) return;
    const { scene, selectedName, highlight } = this.shown;
    const { path, end } = highlight;
    const boxOfWanted = (placed: PlacedNode[]): Box => {
      const wanted = placed.filter(({ node }) => (path.length > 0 ? path.includes(node.name) : !node.folded));
      return boxAround(wanted.length > 0 ? wanted : placed);
    };
    this.isCompact = !this.viewport.isReadable(boxOfWanted(placeNodes(scene.tree, scene.moves)));
    this.draw(scene, selectedName, highlight);
    const focus = this.placeOf(scene.current?.node ?? end) ?? this.placed[0];
    this.viewport.fit([boxAround(this.placed), boxOfWanted(this.placed)], focus, () => this.fit());
  }

  reveal(name: string): void {
    const place = this.placeOf(name);
    if (!place) return;
    this.moveCursor(place);
    this.viewport.bringIntoView(place);
  }

  private fitWhole(): void {
    if (this.placed.length > 0) this.viewport.fitWhole(boxAround(this.placed));
  }

  private click(target: Element): void {
    const place = this.placeOf(target.closest<HTMLElement>('.node')?.dataset.node);
    if (!place) return;
    this.moveCursor(place);
    if (target.closest('.fold')) this.listener.fold(place.node);
    else this.activate(place.node, target.closest<HTMLElement>('.pair')?.dataset.name);
  }

  private activate(node: TreeNode, name = node.promoted?.name ?? node.name): void {
    if (node.folded) this.listener.unfold(node);
    else this.listener.select(node, name);
  }

  private actionOfKey({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    const { cursor, placed, viewport, listener } = this;
    if (!cursor) return undefined;
    const pan = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[key];
    if (pan && shiftKey) return () => viewport.panBy(pan[0] * PAN_STEP, pan[1] * PAN_STEP);
    const { node, parent } = cursor;
    const index = placed.indexOf(cursor);
    const goTo = (place: PlacedNode | undefined) => (): void => place && this.reveal(place.node.name);
    const firstChild = placed.find((place) => place.parent === cursor);
    const canFold = firstChild && parent && !this.shown?.highlight.path.includes(node.name);
    return {
      ArrowDown: goTo(placed[index + 1]),
      ArrowUp: goTo(placed[index - 1]),
      ArrowRight: node.folded ? () => listener.unfold(node) : goTo(firstChild),
      ArrowLeft: canFold ? () => listener.fold(node) : goTo(parent),
      Home: goTo(placed[0]),
      End: goTo(placed.at(-1)),
      Enter: () => this.activate(node),
      ' ': () => this.activate(node),
      '+': () => viewport.zoomBy(ZOOM_STEP),
      '=': () => viewport.zoomBy(ZOOM_STEP),
      '-': () => viewport.zoomBy(1 / ZOOM_STEP),
      '0': () => this.fitWhole(),
    }[key];
  }

  private moveCursor(place: PlacedNode): void {
    this.cursor = place;
    for (const [name, item] of this.drawn?.drawing.nodes ?? []) {
      if (item.classList.toggle('cursor', name === place.node.name))
        this.element.setAttribute('aria-activedescendant', item.id);
    }
  }

  private placeOf(name: string | undefined): PlacedNode | undefined {
    return this.placed.find(({ node }) => node.name === name);
  }
}
