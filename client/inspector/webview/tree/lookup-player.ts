import type { InspectedLookup, LookupTrace } from '../../../../shared/inspector';
import { button, code, type Content, element, iconButton, note, show } from '../dom';
import { numberSteps } from './playback';
import { describeMove, describeOutcome, describeStep, stepBadge } from './wording';

export interface ShownLookup {
  lookup: InspectedLookup;
  /** It came from the trace box, and was not a use. */
  isTrace: boolean;
  /** What was typed to trace it, if that was not its name. */
  query?: string;
  /** Unset if the lookup was not traced, or the tree has changed since. */
  trace: LookupTrace | undefined;
}

export interface PlayerListener {
  positionChanged(): void;
  trace(name: string): void;
  dismiss(): void;
  goToSymbol(): void;
}

/** Tells one lookup: a caption over the tree, the list of its steps, and the controls that move through them. */
export class LookupPlayer {
  readonly bar: HTMLElement;
  readonly stepList = element('div', { class: 'pane' });
  private readonly caption = element('p', { class: 'caption', role: 'status' });
  private readonly counter = element('span', { class: 'counter' });
  private readonly stepper: HTMLElement;
  private readonly close: HTMLElement;
  private shown: ShownLookup | undefined;
  /** Unset at the end of the lookup. */
  private step: number | undefined;

  constructor(private readonly listener: PlayerListener) {
    // Both wrap around, so that Next after a finished lookup starts it again.
    const advance = (by: number) => (): void => this.goTo((this.position + by + this.end + 1) % (this.end + 1));
    this.stepper = element(
      'div',
      { class: 'stepper', role: 'group', 'aria-label': 'Step through the lookup' },
      iconButton('Previous Step', 'M10 3.5L5.5 8L10 12.5', advance(-1)),
      this.counter,
      iconButton('Next Step', 'M6 3.5L10.5 8L6 12.5', advance(1)),
    );
    this.close = iconButton('Dismiss Lookup', 'M4 4l8 8M12 4l-8 8', () => listener.dismiss());
    this.bar = element('div', { class: 'lookup' }, this.caption, this.stepper, this.close);
  }

  get position(): number {
    return Math.min(this.step ?? this.end, this.end);
  }

  show(shown: ShownLookup | undefined, isNew: boolean): void {
    this.shown = shown;
    if (isNew) this.step = undefined;
    this.render();
  }

  private get end(): number {
    return this.shown?.trace?.steps.length ?? 0;
  }

  private goTo(position: number): void {
    this.step = position < this.end ? position : undefined;
    this.render();
    this.stepList.querySelector('[aria-current="step"]')?.scrollIntoView({ block: 'nearest' });
    this.listener.positionChanged();
  }

  private render(): void {
    const { shown, position, end } = this;
    const steps = numberSteps(shown?.trace?.steps ?? []);
    this.stepper.hidden = end === 0;
    this.close.hidden = !shown;
    show(this.counter, position < end ? `${position + 1} / ${end}` : 'Steps');
    if (shown && position < end) show(this.caption, code(shown.lookup.name), ` · ${describeStep(steps[position])}`);
    else show(this.caption, ...(shown ? this.summarize(shown) : this.introduce()));

    if (!shown?.trace) return show(this.stepList, note('Go to a symbol, or trace a name, to see each step here.'));
    const row = (index: number, key: string, mark: HTMLElement, text: string): HTMLElement => {
      const attributes = { class: 'row', 'data-key': key, 'aria-current': index === this.step ? 'step' : undefined };
      return element(
        'li',
        {},
        button(attributes, () => this.goTo(index), mark, element('span', {}, text)),
      );
    };
    const moveMark = (isRise: boolean): HTMLElement => element('span', { class: 'badge moved' }, isRise ? '↑' : '↓');
    show(
      this.stepList,
      element(
        'ol',
        { class: 'steps' },
        ...steps.map((step, index) => row(index, `step ${index}`, stepBadge(step), describeStep(step))),
        ...shown.trace.moves.map((move) =>
          row(end, move.name, moveMark(move.to.depth < move.from.depth), describeMove(move)),
        ),
      ),
    );
  }

  private summarize({ lookup, isTrace, query, trace }: ShownLookup): Content[] {
    const summary = [code(lookup.name), describeOutcome(lookup, isTrace)];
    if (query) {
      const asTyped = button({ class: 'link' }, () => this.listener.trace(query), 'Trace that as typed');
      summary.push(' It is the best match for ', code(query), '. ', asTyped);
    }
    if (trace) return summary;
    const why = lookup.trace ? ' The tree has changed since. ' : ' The inspector was not showing then. ';
    const traceNow = (): void => this.listener.trace(lookup.name);
    return [...summary, why, button({ class: 'link' }, traceNow, 'Trace it now')];
  }

  private introduce(): Content[] {
    return [
      'Every name has a fixed home in this sorted tree. Names you use are also promoted toward the root, where a lookup meets them sooner. ',
      button({ class: 'link' }, () => this.listener.goToSymbol(), 'Go to a symbol'),
      ' and watch it rise.',
    ];
  }
}
