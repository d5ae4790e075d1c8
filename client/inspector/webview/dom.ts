// Builds elements. Strings only ever become text nodes or attribute values, so a name that holds markup stays text.

export type Content = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, content);
}

export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);
}

export function button(attributes: Attributes, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, ...content);
  made.addEventListener('click', onClick);
  return made;
}

/** `outline` is the path of a 16 × 16 line drawing. */
export function iconButton(label: string, outline: string, onClick: () => void): HTMLButtonElement {
  const icon = shape('svg', { viewBox: '0 0 16 16', 'aria-hidden': true }, shape('path', { d: outline }));
  return button({ class: 'icon', title: label, 'aria-label': label }, onClick, icon);
}

/** Calls `onChange` at every edit, or with `on: 'enter'` only when Enter is pressed. */
export function textBox(
  { label, value, on }: { label: string; value: string; on: 'edit' | 'enter' },
  onChange: (text: string) => void,
): HTMLInputElement {
  const box = element('input', { type: 'text', value, placeholder: label, 'aria-label': label, spellcheck: false });
  if (on === 'edit') box.addEventListener('input', () => onChange(box.value));
  box.addEventListener('keydown', ({ key, isComposing }) => {
    if (key === 'Enter' && !isComposing) onChange(box.value);
  });
  return box;
}

export function code(text: string): HTMLElement {
  return element('code', {}, text);
}

export function note(...content: Content[]): HTMLElement {
  return element('p', { class: 'note' }, ...content);
}

/** Columns from `firstNumeric` on are aligned as numbers. */
export function table(label: string, headings: string[], rows: Content[][], firstNumeric = 1): HTMLElement {
  const row = (tag: 'th' | 'td', cells: Content[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell, i) => element(tag, { class: i >= firstNumeric ? 'number' : 'text' }, cell)));
  return element(
    'table',
    { 'aria-label': label },
    element('thead', {}, row('th', headings)),
    element('tbody', {}, ...rows.map((cells) => row('td', cells))),
  );
}

export function figures(values: Record<string, string>): HTMLElement {
  const figure = ([label, value]: [string, string]): HTMLElement =>
    element('div', {}, element('dt', {}, label), element('dd', {}, value));
  return element('dl', { class: 'figures' }, ...Object.entries(values).map(figure));
}

/**
 * Replaces a parent's content unless it is the same, so that a screen reader does not repeat it and a click under way
 * is not lost. The focus stays on the element with the same `data-key`.
 */
export function show(parent: HTMLElement, ...content: Content[]): void {
  const next = filled(parent.cloneNode() as Element, {}, content);
  if (next.isEqualNode(parent)) return;
  const { activeElement } = document;
  const hadFocus = parent.contains(activeElement);
  parent.replaceChildren(...next.childNodes);
  if (!hadFocus) return;
  const key = CSS.escape(activeElement?.getAttribute('data-key') ?? '');
  const successor = parent.querySelector<HTMLElement>(`[data-key="${key}"]`);
  // When the control is gone, Tab should still go on from where it was.
  if (!successor) parent.tabIndex = -1;
  (successor ?? parent).focus({ preventScroll: true });
}

export function prefersStillness(): boolean {
  return document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion)').matches;
}

function filled<Made extends Element>(made: Made, attributes: Attributes, content: Content[]): Made {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(name, `${value}`);
  made.append(...content.filter((item): item is Node | string => Boolean(item)));
  return made;
}
