import { box, element } from '../common/dom.ts';
import { formatNumber } from '../common/numbers.ts';
import { BANDS } from './bands.ts';
import type { Contour } from './quantities.ts';

/** Ticks fall on the edges of bands. */
const INTERVALS = 4;

/** The colour bar. Its ends are the least and the greatest value in the model. */
export class Legend {
  readonly #ticks = element('ol');
  readonly element = element('figure', { className: 'legend', ariaLabel: 'Legend' });

  constructor() {
    const swatches = BANDS.toReversed().map((color) => {
      const swatch = element('span');
      swatch.style.background = `rgb(${color.join(' ')})`;
      return swatch;
    });
    this.element.append(this.#ticks, box('bands', ...swatches));
  }

  draw({ min, max }: Contour): void {
    const values = Array.from({ length: INTERVALS + 1 }, (_, k) => (max * (INTERVALS - k) + min * k) / INTERVALS);
    this.#ticks.replaceChildren(...values.map((value) => element('li', {}, formatNumber(value))));
  }
}
