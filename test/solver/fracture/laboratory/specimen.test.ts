import { describe, expect, it } from 'vitest';
import { ctodOf, etaAstm, etaCmod, etaLoadLine, etaWarnings } from '../../../../solver/fracture/laboratory/eta.ts';
import { polynomial } from '../../../../solver/fracture/laboratory/fits.ts';
import { complianceOf, crackOf, shapeFactor, type Geometry } from '../../../../solver/fracture/laboratory/specimen.ts';
import { expectClose } from '../../../support/matchers.ts';
import { BEND_BAR } from '../../../support/simulated-test.ts';

const specimen = (geometry: Geometry, ratio: number) => ({
  ...BEND_BAR,
  geometry,
  length: 50 * ratio,
  netThickness: 25,
  initialCrack: 25,
});

describe.each([
  ['ct', 0, 1.766, 2.437],
  ['3p', 4, 2.593, 1.89],
  ['3p', 6, 3.974, 1.89],
  ['3p', 8, 5.461, 1.89],
  ['4p', 4, 1.448, 0.993],
  ['4p', 6, 2.171, 0.993],
  ['4p', 8, 2.904, 0.993],
  ['pinned', 10, 0.99, 2.241],
  ['clamped', 6, 0.718, 0.899],
  ['clamped', 10, 0.711, 0.982],
] as const)('%s with a length of %d W', (geometry, ratio, cmod, loadLine) => {
  const one = specimen(geometry, ratio);
  it('has the published eta at a/W = 0.5', () =>
    expectClose([etaCmod(one, 0.5), etaLoadLine(one, 0.5)], [cmod, loadLine], 0.001, 1));
  it('gives back a crack from its compliance', () => {
    const cracks = [5, 10, 15, 20, 25, 30, 35, 40];
    expectClose(
      cracks.map((crack) => crackOf(one, complianceOf(one, crack))),
      cracks,
      0.002,
      50,
    );
  });
});

it("has K's tabulated shape factors", () => {
  expectClose(shapeFactor(specimen('ct', 0), 0.5), 9.66, 0.001);
  expectClose(shapeFactor(specimen('3p', 4), 0.5), 4 * 2.6625, 0.001);
  // An edge crack of half the width: 2.825 in tension and 1.497 in pure bending, times σ √(π a).
  expectClose(shapeFactor(specimen('pinned', 10), 0.5), 2.825 * Math.sqrt(Math.PI / 2), 0.005);
  expectClose(shapeFactor(specimen('4p', 4), 0.5), 3 * 1.497 * Math.sqrt(Math.PI / 2), 0.02);
});

it.each([0.2, 0.35, 0.5, 0.7])("has Shen and Tyson's K for a clamped SE(T) at a/W = %d", (x) => {
  const g = polynomial(
    [1.197, -2.133, 23.886, -69.051, 100.462, -41.397, -36.137, 51.215, -6.607, -52.322, 18.574, 19.465],
    x,
  );
  expectClose(shapeFactor(specimen('clamped', 10), x), g * Math.sqrt(Math.PI * x), 0.02);
});

it("has the handbook's compliance of a bend bar", () => {
  const v = 0.76 - 2.28 / 2 + 3.87 / 4 - 2.04 / 8 + 0.66 * 4;
  expectClose(complianceOf(specimen('3p', 4), 25), (12 * v * 0.91) / (205000 * 25), 0.02);
});

it("has ASTM's eta near the other fits, and m between 1 and 2", () => {
  expectClose(etaAstm(specimen('3p', 4), 0.5), 2.677, 0.001);
  expectClose(etaAstm(specimen('ct', 0), 0.5), 2.261 * 0.73, 0.01);
  expectClose(ctodOf({ ...specimen('ct', 0), tensileStrength: 500 }, 500, 0.5), 1 / 1.74, 1e-9);
  expectClose(ctodOf({ ...specimen('3p', 4), tensileStrength: 500 }, 500, 0.5), 1 / 1.64, 1e-9);
});

it.each([
  ['ct', 0, 1.772, false],
  ['3p', 4, 2.786, true],
  ['pinned', 10, 0.977, false],
  ['clamped', 10, 0.587, true],
] as const)(
  'has the eta of a weld in %s, and says if it is at odds with that of one metal',
  (geometry, ratio, eta, doubted) => {
    const weld = { ...specimen(geometry, ratio), mismatch: 1 };
    expectClose(etaCmod(weld, 0.5), eta, 0.001, 1);
    expect(etaCmod({ ...weld, mismatch: 1.3 }, 0.5)).toBeLessThan(eta - 0.05);
    expect(etaWarnings(weld, 25)).toHaveLength(Number(doubted));
  },
);

it('warns outside the fits', () => {
  expect(etaWarnings({ ...specimen('ct', 0), initialCrack: 15 }, 15)[0]).toMatch(
    /a\/W from 0.45 to 0.7, and here it is 0.3/,
  );
  expect(etaWarnings(specimen('3p', 3), 25)[0]).toMatch(/S\/W from 4 to 8/);
  expect(etaWarnings(specimen('clamped', 10), 38)[0]).toMatch(/here it is 0.76/);
  expect(etaWarnings({ ...specimen('ct', 0), mismatch: 0.8 }, 25)[0]).toMatch(/mismatch ratio from 1 to 1.5/);
});
