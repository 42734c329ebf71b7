/** Ends a run when J/Je reaches `ratio`. The moduli turn J into K. */
export interface JCutoff {
  ratio: number;
  young: number;
  poisson: number;
  /** Whether to leave a restart file. */
  restart: boolean;
}

/** Sizes each step for a fall of Kr until that is down to `krLimit`, and from then on for a rise of J/Je. */
export interface AdaptiveJ {
  krFall: number;
  krLimit: number;
  ratioRise: number;
}

/** The solution parameters that concern J. The last two act only with a cutoff. */
export interface FractureControl {
  /** The step whose plastic work J leaves out, from that step on. */
  initialStep: number | undefined;
  cutoff: JCutoff | undefined;
  adaptive: AdaptiveJ | undefined;
  /** The rise of K that step 2 and those after it are sized for. */
  secondStep: number | undefined;
}
