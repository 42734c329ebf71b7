import colorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps.js';

const COUNT = 12;

/** Colours from low to high, as red, green and blue from 0 to 255. */
export type Bands = number[][];

/** Samples one of VTK's maps between two parts of its length. */
function sample(name: string, from: number, to: number): Bands {
  const table = colorMaps.getPresetByName(name).RGBPoints;
  return Array.from({ length: COUNT }, (_, band) => {
    const row = (from + ((to - from) * band) / (COUNT - 1)) * (table.length / 4 - 1);
    const [below, above] = [Math.floor(row), Math.min(Math.ceil(row), table.length / 4 - 1)];
    const mix = (i: number): number =>
      table[4 * below + i] + (row - below) * (table[4 * above + i] - table[4 * below + i]);
    return [1, 2, 3].map((i) => Math.round(255 * mix(i)));
  });
}

/** The darkest ends are left out, since element edges would vanish on them. */
export const COLOR_MAPS: Record<string, Bands> = {
  Viridis: sample('Viridis (matplotlib)', 0.2, 1),
  Inferno: sample('Inferno (matplotlib)', 0.25, 1),
  'Cool to warm': sample('Cool to Warm', 0, 1),
};
