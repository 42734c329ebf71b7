import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { assess } from '../../../../solver/fracture/assessment/assess.ts';
import { deckFiles, MAIN_FILE } from '../../../../solver/meshing/deck/write-deck.ts';
import { RunReader } from '../../../../solver/formats/run-folder/reader.ts';
import { folderWith, warpfront } from '../../../support/command.ts';
import { expectClose } from '../../../support/matchers.ts';
import { modelFor, STEEL } from '../../meshing/models.ts';

it('assesses a shallow crack alike from its run folder and from Patran files', async () => {
  const model = modelFor({
    geometry: { type: 'SE(B)', width: 50, thickness: 25, a: 7.5 },
    material: { ...STEEL, yieldStress: 400, n: 10 },
    load: { displacement: 1.4 },
    mesh: { front: 'keyhole', keyholeRadius: 0.005, nodes: 8, refinement: 0.5 },
    analysis: { steps: 7 },
  });
  const folder = folderWith(deckFiles(model));
  appendFileSync(
    join(folder, 'model-output.inp'),
    'output patran binary displacements\noutput patran formatted reactions\noutput patran binary element stresses\n',
  );
  expect(warpfront(folder, ['run', MAIN_FILE, '--out', 'run']).status).toBe(0);

  const run = await RunReader.open(join(folder, 'run'));
  const { coordinates, connectivity } = await run.mesh();
  const rows = (values: number[], size: number) =>
    Array.from({ length: values.length / size }, (_, i) =>
      [i + 1, ...values.slice(size * i, size * i + size)].join(' '),
    );
  const [nodes, elements] = [
    rows([...coordinates], 3),
    rows(
      [...connectivity].map((node) => node + 1),
      8,
    ),
  ];
  writeFileSync(join(folder, 'mesh'), [`${nodes.length} ${elements.length}`, ...nodes, ...elements].join('\n'));
  const domains = run.domains.filter(({ name }) => name === run.domains[0].name);
  writeFileSync(
    join(folder, 'j'),
    `Step\tJ\n${domains.map(({ step, rings }) => `${step}\t${rings.at(-1)!.j}`).join('\n')}`,
  );
  const thickness = Math.max(...coordinates.filter((_, i) => i % 3 === 2));

  const assessed = async (text: string) => {
    writeFileSync(join(folder, 'commands'), text);
    const { result, problems } = await assess(join(folder, 'commands'));
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    return result!.table!.rows.at(-1)!;
  };
  const sources = ['get files from directory run', 'input mesh from file mesh\ninput j-values from file j'];
  const tip = `crack tip node ${domains[0].node}\ncrack flank node set automatic blunting radius 0.005`;
  const parameters = 'analysis parameters { yield stress 400\nhardening exponent 10\nyoung modulus 200000 }';
  const results = [];
  for (const source of sources) {
    const eta = await assessed(`crack analysis type eta-factor
      crack configuration { fracture specimen 3p seb\nspecimen width 50\nspecimen span 200\ncrack size 7.5
        specimen thickness ${thickness}\n${source} }
      mesh based parameters { ${tip} }\n${parameters}`);
    const { qHrr } = await assessed(`crack analysis type jq-curves\nfinite body { ${source}\n${tip} }\n${parameters}`);
    expect(qHrr).toBeLessThan(-0.4);
    expectClose(eta.etaCmod, 3.71 - 2.782 * 0.15 + 1.095 * 0.15 ** 2, 0.1);
    // Shih's CTOD for n = 10 and E/σ0 = 500 is about J/2σ0.
    expectClose(eta.ctod, eta.j / 800, 0.15);
    results.push(eta);
  }
  for (const key of ['load', 'cmod', 'ctod', 'etaCmod']) expectClose(results[1][key], results[0][key], 1e-3);
}, 300_000);
