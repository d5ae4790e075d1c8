import { iconButton } from '../dom';

/** A part of the page with a button that opens and closes it. The style sheet says what `collapsed` hides. */
export class Collapsible {
  readonly button: HTMLButtonElement;

  constructor(
    private readonly part: HTMLElement,
    label: string,
    iconOutline: string,
    onToggle: (isOpen: boolean) => void,
  ) {
    this.button = iconButton(label, iconOutline, () => onToggle(part.classList.contains('collapsed')));
  }

  show(isOpen: boolean): void {
    this.part.classList.toggle('collapsed', !isOpen);
    this.button.ariaExpanded = `${isOpen}`;
  }
}
