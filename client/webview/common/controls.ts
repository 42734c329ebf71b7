// Controls that draw the panel again when they change.
import { box, element, setOptions } from './dom.ts';
import type { Choice } from './host.ts';
import { redraw } from './panel.ts';

export function labelled(text: string | Node, ...controls: Node[]): HTMLElement {
  return element('label', {}, element('span', {}, text), ...controls);
}

export function button(text: string, title: string, onclick: () => unknown): HTMLButtonElement {
  return element('button', { title, onclick }, text);
}

export function select(ariaLabel: string, options: string[], chosen = options[0]): HTMLSelectElement {
  const list = element('select', { ariaLabel });
  setOptions(list, options, chosen);
  return list;
}

export function checkbox(
  text: string,
  chosen: Choice<boolean>,
  initial: boolean,
): { element: HTMLElement; readonly checked: boolean } {
  const input = element('input', { type: 'checkbox', checked: chosen.get() ?? initial });
  input.onchange = () => {
    chosen.set(input.checked);
    redraw();
  };
  return {
    element: element('label', { className: 'check' }, input, text),
    get checked() {
      return input.checked;
    },
  };
}

/** A list whose options come with the results. It remembers a choice that is not on offer for the moment. */
export class Chooser {
  readonly element: HTMLSelectElement;
  readonly #chosen: Choice<string>;

  constructor(ariaLabel: string, chosen: Choice<string>) {
    this.#chosen = chosen;
    this.element = element('select', { ariaLabel });
    this.element.onchange = () => {
      chosen.set(this.element.value);
      redraw();
    };
  }

  /** Returns the chosen option, or else the first. */
  offer<T extends string>(options: T[]): T {
    const option = options.find((one) => one === this.#chosen.get()) ?? options[0];
    setOptions(this.element, options, option);
    this.element.disabled = options.length < 2;
    return option;
  }
}

/** A number that may be left empty, for an automatic one. */
export class NumberBox {
  readonly element: HTMLInputElement;
  readonly #least: number;

  constructor(ariaLabel: string, least = -Infinity) {
    this.#least = least;
    this.element = element('input', { type: 'number', step: 'any', ariaLabel });
  }

  offer(chosen: Choice<number>, automatic: string): number | undefined {
    const input = this.element;
    input.onchange = () => {
      chosen.set(input.valueAsNumber >= this.#least ? input.valueAsNumber : undefined);
      redraw();
    };
    input.placeholder = automatic;
    if (document.activeElement !== input) input.value = String(chosen.get() ?? '');
    return chosen.get();
  }
}

/** A button that opens more controls. Escape or a click elsewhere closes them. */
export function menu(text: string, ...controls: Node[]): HTMLElement {
  const sheet = element('div', { className: 'menu', popover: 'auto' }, ...controls);
  const opener = element('button', { popoverTargetElement: sheet }, text);
  sheet.addEventListener('beforetoggle', () => {
    sheet.style.setProperty('--top', `${opener.getBoundingClientRect().bottom + 4}px`);
  });
  return box('', opener, sheet);
}
