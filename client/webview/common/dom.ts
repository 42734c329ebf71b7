type Tags = HTMLElementTagNameMap;

/** Makes an element. Strings become text nodes, so text from a deck can never be markup. */
export function element<K extends keyof Tags>(
  tag: K,
  properties: Partial<Tags[K]> = {},
  ...children: (Node | string)[]
): Tags[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function box(className: string, ...children: (Node | string)[]): HTMLDivElement {
  return element('div', { className }, ...children);
}

/** A headline value under its label. */
export function readout(label: string, value: string, className = ''): HTMLElement {
  return box(`readout ${className}`, element('dt', {}, label), element('dd', {}, value));
}

/** Sets a list's options and choice. Unchanged options are left alone, or a live run would close the open list. */
export function setOptions(select: HTMLSelectElement, labels: string[], chosen: string): void {
  if (labels.join('\n') !== Array.from(select.options, ({ value }) => value).join('\n')) {
    select.replaceChildren(...labels.map((label) => new Option(label, label)));
  }
  if (select.value !== chosen) select.value = chosen;
}
