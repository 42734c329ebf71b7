import colorMaps from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction/ColorMaps.js';

const COUNT = 12;

/** The contour bands from low to high, as red, green and blue from 0 to 255. Viridis is perceptually uniform. */
export const BANDS: number[][] = Array.from({ length: COUNT }, (_, band) => {
  const table = colorMaps.getPresetByName('Viridis (matplotlib)').RGBPoints;
  // The darkest fifth is left out, since element edges would vanish on it.
  const row = Math.round((0.2 + (0.8 * band) / (COUNT - 1)) * (table.length / 4 - 1));
  return table.slice(4 * row + 1, 4 * row + 4).map((part) => Math.round(255 * part));
});
