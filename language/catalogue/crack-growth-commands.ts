import { POSITIVE, type Catalogue } from './entry.ts';

const dialect = '18';

export const crackGrowthCommands = {
  CrackGrowth: { meaning: 'Sets how cracks grow.', opens: 'crackGrowth' },
  DeleteElements: { meaning: 'Kills the listed elements.', dialect },
  GrowthType: {
    meaning: 'The mechanism of growth.',
    default: 'none',
    dialect: ({ kind }) => (kind === undefined || kind === 'none' ? undefined : dialect),
    words: {
      element_extinction: { meaning: 'Kill elements; by porosity, unless a criterion follows.' },
      gurson: { meaning: 'Kill elements at a critical porosity.' },
      smcs: { meaning: 'Kill elements at a critical plastic strain that depends on the stress state.' },
      cohesive: { meaning: 'Kill interface elements at a critical separation.' },
      node_release: { meaning: 'Free nodes on a symmetry plane at a critical opening angle.' },
    },
  },
  CriticalPorosity: { meaning: 'The mean porosity at which an element is killed.', default: 0.2, range: POSITIVE },
  CriticalSeparation: {
    meaning: 'The separation at which an interface is killed, as a multiple of that at peak traction.',
    default: 5,
    range: { above: 1 },
    dialect,
  },
  OpeningAngle: {
    meaning: 'The crack-tip opening angle that starts or continues growth.',
    range: POSITIVE,
    dimension: 'degrees',
    words: {
      distance: {
        meaning: 'How far behind a master node the angle is measured.',
        range: POSITIVE,
        dimension: 'length',
      },
    },
    dialect,
  },
  PprExtinction: {
    meaning: 'The share of the final separation at which a PPR interface is killed.',
    range: { above: 0, to: 1 },
    dialect,
  },
  SmcsConstant: { meaning: 'A constant of the critical plastic strain.', dialect },
  SmcsCriterion: { meaning: 'The form of the critical plastic strain, and its constants.', strict: true, dialect },
  SmcsStates: { meaning: 'Writes the state of the criterion after the listed steps.', default: 'off', dialect },
  SmcsElementFile: { meaning: 'Lists killed or removed elements in a file.', default: 'off', dialect },
  GursonElementFile: { meaning: 'Lists killed elements in a file.', default: 'off', dialect },
  Distortion: { meaning: 'Also kills elements that are too distorted.', default: 'off', dialect },
  ReleaseSteps: { meaning: 'The steps over which forces are released.', default: 5, range: { from: 1 } },
  ReleaseFraction: {
    meaning: 'The opening over which forces are released, as a share of the cell height or of the critical angle.',
    default: 0.1,
    range: POSITIVE,
    dialect,
  },
  SequentialExtinction: { meaning: 'Kills the listed elements strictly in order.', default: 'off' },
  ForceRelease: { meaning: 'Releases forces over steps, or as the crack opens.', default: 'steps', dialect },
  EnforceRelease: { meaning: 'Frees the front nodes in the next step, whatever the angle.', dialect },
  Regularization: { meaning: 'Softens a failing element over a length, not over steps.', default: 'off', dialect },
  CrackPlane: {
    meaning: 'The plane in which the crack grows.',
    dialect,
    words: {
      tolerance: {
        meaning: 'How far from the plane its nodes may lie; relative, for a coordinate beyond 1.',
        default: 1e-5,
        range: POSITIVE,
      },
    },
  },
  CellHeight: { meaning: 'The height of the killable elements.', range: POSITIVE, dimension: 'length', dialect },
  CharacteristicLength: { meaning: 'The element size along the crack.', range: POSITIVE, dimension: 'length', dialect },
  ConstantFront: { meaning: 'Advances the whole front when its master node opens.', default: 'off', dialect },
  MasterNodes: { meaning: 'The node of each front at which the angle is measured.', dialect },
  FrontNodeCount: { meaning: 'The number of nodes along a front.', range: { from: 1 }, dialect },
  GrowthStatus: { meaning: 'Prints the state of killable elements or of the front after each step.', default: 'off' },
  Overshoot: {
    meaning: 'Shortens a step that would pass the critical angle.',
    default: 'off',
    strict: true,
    dialect,
    words: {
      percent: { meaning: 'By how many percent a step may pass the angle.', default: 5, range: { from: 0 } },
      minimum: {
        meaning: 'The shortest step, in percent of the given one.',
        default: 0.1,
        range: { above: 0, to: 100 },
      },
    },
  },
  GrowthStepControl: {
    meaning: 'Sizes steps by the rate of damage.',
    default: 'off',
    strict: true,
    dialect,
    words: {
      steps: {
        meaning: 'Steps are halved when nodes are released fewer than this many steps apart.',
        default: 6,
        range: { from: 1 },
      },
      porosity: { meaning: 'The rise of porosity that a step aims at.', range: POSITIVE },
    },
  },
  KilledLimit: { meaning: 'Saves and stops after this many elements are killed.', range: { from: 1 }, dialect },
  StopIfKilled: { meaning: 'Stops when any listed element is killed.', default: 'off', dialect },
  StopIfReleased: { meaning: 'Stops when any listed node is freed.', default: 'off', dialect },
} satisfies Partial<Catalogue>;
