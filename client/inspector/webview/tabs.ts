import { button, element } from './dom';

/** A row of tabs and their panels, with the keys of the ARIA tabs pattern. */
export class Tabs {
  readonly list: HTMLElement;
  readonly panels: HTMLElement[];
  private readonly labels: string[];
  private readonly buttons: HTMLElement[];
  private index = 0;

  constructor(label: string, panels: Record<string, HTMLElement>, onChoose: (label: string) => void) {
    this.labels = Object.keys(panels);
    this.panels = Object.values(panels);
    const choose = (index: number): void => {
      this.select(this.labels[index]);
      this.buttons[index].focus();
      onChoose(this.selected);
    };
    this.buttons = this.labels.map((text, index) => {
      const id = `${label} ${text}`.replaceAll(' ', '-');
      Object.assign(this.panels[index], { id, role: 'tabpanel', ariaLabel: text });
      return button({ role: 'tab', 'aria-controls': id }, () => choose(index), text);
    });
    this.list = element('div', { role: 'tablist', 'aria-label': label }, ...this.buttons);
    this.list.addEventListener('keydown', (event) => {
      const count = this.labels.length;
      const next = { ArrowLeft: this.index + count - 1, ArrowRight: this.index + 1, Home: 0, End: count - 1 }[
        event.key
      ];
      if (next === undefined) return;
      event.preventDefault();
      choose(next % count);
    });
  }

  get selected(): string {
    return this.labels[this.index];
  }

  /** An unknown label selects the first tab. */
  select(label: string): void {
    this.index = Math.max(0, this.labels.indexOf(label));
    this.buttons.forEach((tab, index) => {
      const isSelected = index === this.index;
      tab.ariaSelected = `${isSelected}`;
      tab.tabIndex = isSelected ? 0 : -1;
      this.panels[index].hidden = !isSelected;
    });
  }
}
