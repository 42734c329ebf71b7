import { describe, expect, it } from 'vitest';
import { cleavageToughness } from '../../../../solver/fracture/laboratory/cleavage.ts';
import { initiationToughness } from '../../../../solver/fracture/laboratory/initiation.ts';
import { resistanceCurve } from '../../../../solver/fracture/laboratory/resistance.ts';
import { expectClose } from '../../../support/matchers.ts';
import { BEND_BAR, simulateTest } from '../../../support/simulated-test.ts';

describe('cleavage', () => {
  // Elastic up to 40 kN and then flat for 0.5 mm, so the plastic area is 20 kN mm.
  const bar = { ...BEND_BAR, netThickness: 25, initialCrack: 25 };
  const load = [0, 5, 10, 15, 20, 30, 40, 40, 40, 1].map((kN) => 1000 * kN);
  const cmod = [...load.slice(0, 7).map((value) => 6.25e-6 * value), 0.5, 0.75, 3];
  const record = { load, cmod, lines: load.map((_, i) => i + 1) };
  const elasticJ = (((40000 * 10.65) / (25 * Math.sqrt(50))) ** 2 * 0.91) / 205000;

  it('gives J and the hinge CTOD at the last row before the break', () => {
    const found = cleavageToughness(bar, record);
    expectClose(found.j, elasticJ + (2.593 * 20000) / 625, 0.001);
    expectClose(found.hingeCtod!, elasticJ / 1000 + (10 * 0.5) / 35, 0.001);
    expect(found.warnings).toEqual([]);
  });

  it('takes a point, an eta and a gauge that was not zeroed', () => {
    const shifted = { ...record, cmod: cmod.map((value) => value + 2) };
    const found = cleavageToughness(bar, shifted, { fracturePoint: 8, eta: 2, elasticCmod: 0.1 });
    expectClose(found.j, elasticJ + (2 * 10000) / 625, 0.001);
  });

  it('tells of a pop-in, a point past the break, tearing, and a wrong unit', () => {
    expect(cleavageToughness(bar, { ...record, load: load.with(5, 19000) }).warnings[0]).toMatch(/after data point 5/);
    expect(cleavageToughness(bar, record, { fracturePoint: 10 }).warnings[0]).toMatch(/broke .* at data point 9/);
    expect(cleavageToughness({ ...bar, finalCrack: 26 }, record).checks.map(({ met }) => met)).toEqual([
      true,
      true,
      false,
    ]);
    expect(() => cleavageToughness(bar, { ...record, load: load.map((value) => 1000 * value) })).toThrow(/units load/);
  });
});

describe('unloading compliance', () => {
  const { record, truths } = simulateTest(BEND_BAR);
  const measured = { ...BEND_BAR, finalCrack: truths.at(-1)!.crack };
  const unmet = (specimen = measured, options = { initialStep: 1 } as object) =>
    initiationToughness(specimen, resistanceCurve(specimen, record, options))
      .checks.filter(({ met }) => !met)
      .map(({ requirement }) => requirement);

  it('finds every unloading in a dense and noisy record', () => {
    const noisy = simulateTest(BEND_BAR, { noise: 1e-3, rowsPerLeg: 300 });
    const { points, warnings } = resistanceCurve(BEND_BAR, noisy.record, { initialStep: 1, cycles: 2 });
    expectClose(
      points.map(({ crack }) => crack),
      truths.map(({ crack }) => crack),
      0.003,
    );
    expectClose(
      points.map(({ j }) => j),
      truths.map(({ j }) => j),
      0.015,
    );
    expect(warnings).toEqual([]);
  });

  it('gives too high a J without the correction for growth', () => {
    const { points } = resistanceCurve(BEND_BAR, record, { growthCorrection: false });
    expect(points.at(-1)!.j / truths.at(-1)!.j).toBeGreaterThan(1.04);
  });

  it('finds the true initial crack when the given one is off', () => {
    const off = { ...BEND_BAR, initialCrack: 25.7 };
    expectClose(resistanceCurve(off, record, { initialStep: 1 }).adjustment!.crack, 26, 0.05, 1);
    expect(resistanceCurve(off, record).warnings[0]).toMatch(/starts at a crack extension of 0.3/);
  });

  it('qualifies JQ only when every requirement is met', () => {
    expect(unmet()).toEqual([]);
    expect(unmet(measured, {})).toEqual(['Growth is measured from a0q']);
    expect(unmet({ ...measured, finalCrack: 31 })).toEqual([expect.stringMatching(/^Growth within 0.72 mm/)]);
    expect(unmet({ ...measured, initialCrack: 25.3, finalCrack: measured.finalCrack - 0.7 })).toEqual([
      'a0q within 0.5 mm of a0',
    ]);
    expect(unmet(measured, { initialStep: 1, unloadings: 13 })).toContainEqual(
      expect.stringMatching(/^At least 5 points/),
    );
  });
});
