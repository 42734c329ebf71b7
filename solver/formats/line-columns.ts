// What bars and links give in place of stresses and strains.
import type { ElementSet } from '../elements/element-set.ts';
import { axialValue, firstThree, shapeOfBar } from '../elements/line-formulations.ts';
import { STRAIN, STRESS } from '../elements/point-record.ts';
import type { ElementQuantity } from '../model/output-request.ts';

export interface LineColumns {
  /** Where the title is not that of solids. */
  title?: string;
  labels: string[];
  row(elements: ElementSet, element: number): readonly number[];
}

const start = ({ store }: ElementSet, element: number, value: number): number => store.recordStart[element] + 2 * value;

/** By element type. */
export const LINE_COLUMNS: Partial<Record<string, Record<ElementQuantity, LineColumns>>> = {
  bar2: {
    stresses: {
      labels: ['sigma   ', 'force   '],
      row(elements, element) {
        const stress = axialValue(elements.records, start(elements, element, STRESS));
        return [stress, stress * shapeOfBar(elements.store, element).area];
      },
    },
    strains: {
      labels: [' eps    '],
      row: (elements, element) => [axialValue(elements.records, start(elements, element, STRAIN))],
    },
  },
  link2: {
    stresses: {
      title: 'forces',
      labels: ['force_x ', 'force_y ', 'force_z '],
      row: (elements, element) => firstThree(elements.records, start(elements, element, STRESS)),
    },
    strains: {
      title: 'rel-dis',
      labels: ['   du   ', '   dv   ', '   dw   '],
      row: (elements, element) => firstThree(elements.records, start(elements, element, STRAIN)),
    },
  },
};
