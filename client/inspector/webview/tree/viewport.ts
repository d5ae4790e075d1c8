import { select, type Selection } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import type { Box } from './layout';

const MARGIN = 24;
/** Names are 10 px high at this scale, so only the person zooms out further. */
const LEAST_FITTED_SCALE = 0.91;

/** Pans and zooms `layer` within `frame`. */
export class Viewport {
  private readonly behavior = zoom<HTMLElement, unknown>().scaleExtent([0.1, 3]);
  private readonly frame: Selection<HTMLElement, unknown, null, undefined>;
  private transform: ZoomTransform = zoomIdentity;
  /** Repeats the last fit when the frame is resized, until the person moves the view. */
  private refit: (() => void) | undefined;

  constructor(
    private readonly element: HTMLElement,
    layer: HTMLElement,
  ) {
    // A few pixels of drift during a click are not a drag.
    this.behavior.clickDistance(4).on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      this.transform = transform;
      if (sourceEvent) this.refit = undefined;
      layer.style.transform = `translate(${transform.x}px, ${transform.y}px) scale(${transform.k})`;
    });
    this.frame = select(element).call(this.behavior).on('dblclick.zoom', null);
    new ResizeObserver(() => this.refit?.()).observe(element);
  }

  get isFitted(): boolean {
    return this.refit !== undefined;
  }

  isReadable(box: Box): boolean {
    return this.scaleFor(box) >= LEAST_FITTED_SCALE;
  }

  /**
   * Shows the first of `choices` that stays readable, or else as much of the last as does, with `focus` in view.
   * `refit` is called when the frame is resized.
   */
  fit(choices: Box[], focus: Box, refit: () => void): void {
    const box = choices.find((choice) => this.isReadable(choice)) ?? choices[choices.length - 1];
    // A path that is too wide runs straight down to its end, so centring that shows the most of it.
    const { left, width } = this.isReadable({ ...box, height: 0 }) ? box : focus;
    this.centre({ ...box, left, width }, Math.max(this.scaleFor(box), LEAST_FITTED_SCALE));
    if (!this.isReadable(box)) this.bringIntoView(focus);
    this.refit = refit;
  }

  fitWhole(box: Box): void {
    this.refit = () => this.fitWhole(box);
    this.centre(box, Math.max(this.scaleFor(box), this.behavior.scaleExtent()[0]));
  }

  /** Pans no further than it takes to show the box. */
  bringIntoView({ left, top, width, height }: Box): void {
    const { x, y, k } = this.transform;
    const shift = (start: number, length: number, room: number): number =>
      Math.max(MARGIN - start, Math.min(0, room - MARGIN - start - length));
    const dx = shift(x + left * k, width * k, this.element.clientWidth);
    const dy = shift(y + top * k, height * k, this.element.clientHeight);
    if (dx !== 0 || dy !== 0) this.panBy(dx, dy);
  }

  /** Keeps a point of the drawing still on screen after the layout has moved it. */
  follow(from: Box, to: Box): void {
    const { k } = this.transform;
    const [dx, dy] = [from.left + from.width / 2 - to.left - to.width / 2, from.top - to.top];
    if (dx !== 0 || dy !== 0) this.panBy(dx * k, dy * k);
  }

  panBy(dx: number, dy: number): void {
    this.refit = undefined;
    this.behavior.translateBy(this.frame, dx / this.transform.k, dy / this.transform.k);
  }

  zoomBy(factor: number): void {
    this.refit = undefined;
    this.behavior.scaleBy(this.frame, factor);
  }

  private scaleFor({ width, height }: Box): number {
    const { clientWidth, clientHeight } = this.element;
    return Math.min(1.15, (clientWidth - 2 * MARGIN) / width, (clientHeight - MARGIN) / height);
  }

  private centre({ left, top, width, height }: Box, scale: number): void {
    const { clientWidth, clientHeight } = this.element;
    const x = clientWidth / 2 - (left + width / 2) * scale;
    const y = Math.max(MARGIN / 2, (clientHeight - height * scale) / 3) - top * scale;
    this.behavior.transform(this.frame, zoomIdentity.translate(Math.round(x), Math.round(y)).scale(scale));
  }
}
