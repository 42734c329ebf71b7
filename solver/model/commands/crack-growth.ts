// Crack growth parameters have no effect until a type of growth is chosen.
import type { IdList } from '../../../language/generated/ast.ts';
import { idsOf } from '../ids.ts';
import { accept, type Handlers, type Interpreter } from '../interpreter.ts';
import { notBuilt } from '../not-built.ts';

function checkList({ nodes, elements }: { nodes?: IdList; elements?: IdList }, deck: Interpreter): void {
  if (nodes) idsOf(deck, 'nodes', nodes);
  if (elements) idsOf(deck, 'elements', elements);
}

export const crackGrowthCommands = {
  CrackGrowth: accept,
  GrowthType({ kind }, deck) {
    if (kind !== 'none') notBuilt(deck, 'crackGrowth');
  },
  DeleteElements(command, deck) {
    checkList(command, deck);
    notBuilt(deck, 'crackGrowth');
  },
  SequentialExtinction: checkList,
  MasterNodes: checkList,
  GrowthStatus: checkList,
  StopIfKilled: checkList,
  StopIfReleased: checkList,
  CriticalPorosity: accept,
  CriticalSeparation: accept,
  OpeningAngle: accept,
  PprExtinction: accept,
  SmcsConstant: accept,
  SmcsCriterion: accept,
  SmcsStates: accept,
  SmcsElementFile: accept,
  GursonElementFile: accept,
  Distortion: accept,
  ReleaseSteps: accept,
  ReleaseFraction: accept,
  ForceRelease: accept,
  EnforceRelease: accept,
  Regularization: accept,
  CrackPlane: accept,
  CellHeight: accept,
  CharacteristicLength: accept,
  ConstantFront: accept,
  FrontNodeCount: accept,
  Overshoot: accept,
  GrowthStepControl: accept,
  KilledLimit: accept,
} satisfies Partial<Handlers>;
