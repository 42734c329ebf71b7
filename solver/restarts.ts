import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { AnalysisError, Interruption, PlannedStop } from './analysis/analysis-error.ts';
import type { Analysis } from './analysis/analysis.ts';
import { writingFile, type DeckFiles } from './formats/deck-files.ts';
import { RestartFileError } from './formats/restart/layout.ts';
import { writeRestart } from './formats/restart/writer.ts';
import { FILES } from './formats/run-folder/layout.ts';
import type { Action, ComputeSteps, History, Job } from './model/job.ts';
import type { Model } from './model/model.ts';
import type { DeckFile } from './model/output-request.ts';
import type { RunListener } from './run-job.ts';

type Listener = Pick<RunListener, 'print' | 'warn' | 'resumable'>;

/** A run stops before a step that would take it past this share of its time limit. */
const TIME_MARGIN = 0.9;

function fingerprint({ mesh, sections, sectionOf, thicknessRatio }: Model): string {
  const hash = createHash('sha256');
  for (const array of [mesh.coordinates, mesh.connectivity, sectionOf]) hash.update(array);
  const kinds = sections.map(({ type, order, finiteStrain, bbar, material: { model, properties, flags, curves } }) => {
    // A property that a later release adds, with its default of zero, leaves this alone.
    const given = Object.entries(properties).filter(([, value]) => value !== 0);
    return [
      type,
      order,
      finiteStrain,
      bbar,
      model,
      given.sort(),
      flags,
      curves.map(({ strains, stresses }) => [strains, stresses]),
    ];
  });
  return hash.update(JSON.stringify([kinds, thicknessRatio])).digest('hex');
}

/** Brings an analysis to where its job starts, and writes the restart files that a run leaves behind. */
export class Restarts {
  readonly #job: Job;
  readonly #analysis: Analysis;
  readonly #files: DeckFiles;
  readonly #listener: Listener;
  #stepBegan: number | undefined;

  constructor(job: Job, analysis: Analysis, files: DeckFiles, listener: Listener) {
    this.#job = job;
    this.#analysis = analysis;
    this.#files = files;
    this.#listener = listener;
  }

  /** Loads the job's restart file, if it has one, and returns the actions that remain to be done. */
  resume(): Action[] {
    const { start, actions, model } = this.#job;
    if (!start) return actions;
    const refuse = (cause: string): AnalysisError =>
      new AnalysisError('input', 'bad-restart-file', start.place, `The restart file '${start.name}' ${cause}`);
    if (start.sameDeck && start.file.fingerprint !== fingerprint(model)) {
      throw refuse('is of another mesh or other materials than this deck has. Run the deck from its start.');
    }
    try {
      this.#analysis.restore(start.file.readState());
    } catch (error) {
      if (error instanceof RestartFileError) throw refuse(error.message);
      if (error instanceof RangeError || error instanceof TypeError)
        throw refuse('is damaged: its state does not fit its model.');
      throw error;
    }
    const { step } = this.#analysis;
    this.#listener.print(` >> continuing after step ${step}, from '${start.name}'\n`);
    // What the deck asks for before its next step, such as J, must know the supports.
    const reaching = actions.findIndex((action) => action.kind === 'steps' && action.lastStep >= step);
    const compute = actions[reaching];
    const supports = start.constraints ?? (compute?.kind === 'steps' ? compute.constraints : undefined);
    if (supports) this.#analysis.supports.use(supports);
    if (!start.sameDeck || step === start.firstStep) return actions;
    if (reaching < 0) throw refuse(`holds step ${step}, which this deck does not compute.`);
    return actions.slice(reaching);
  }

  save(file: DeckFile, history: History): string {
    const analysis = this.#analysis;
    const path = this.#files.pathFor(file);
    const description = { scripts: history(analysis.step), fingerprint: fingerprint(analysis.model) };
    writingFile(file, () => writeRestart(path, description, analysis.save()));
    this.#listener.print(` >> step ${analysis.step} is saved in the restart file '${file.name}'\n`);
    return path;
  }

  /** Saves the last converged step of a run that is about to end with this error. */
  rescue(command: ComputeSteps, error: unknown): void {
    if (error instanceof PlannedStop) {
      this.#listener.print(` >> the run ends after step ${this.#analysis.step}, as the deck asks: ${error.message}\n`);
      if (error.restartFile) this.save({ name: error.restartFile, place: command.place }, command.history);
      return;
    }
    const stopped = error instanceof Interruption;
    if (this.#analysis.step === 0 || !(stopped || error instanceof AnalysisError)) return;
    const folder = this.#files.outputFolder;
    // Decks of 1994 retrieve this file by its name.
    const byName = folder === undefined || (!stopped && this.#job.dialect === '1994');
    const name = byName ? this.#named(stopped ? 'stopped' : 'noncnv') : join(folder, FILES.restart);
    try {
      this.#leave(command, name);
    } catch (failure) {
      if (!(failure instanceof AnalysisError)) throw failure;
      this.#listener.warn(failure.problem);
    }
  }

  /** Called before each step: whether one as long as the last would come too near the time limit. If so, saves the run. */
  isOutOfTime(command: ComputeSteps): boolean {
    const { timeLimit } = command.parameters;
    const [last, now] = [this.#stepBegan, (this.#stepBegan = process.uptime())];
    if (timeLimit === undefined || last === undefined || now + (now - last) <= TIME_MARGIN * timeLimit) return false;
    const message = `The run stops after step ${this.#analysis.step}, since another might pass the time limit of ${timeLimit} s.`;
    this.#listener.warn({ severity: 'warning', code: 'time-limit', message, place: command.place });
    this.#leave(command, this.#named('overtime'));
    return true;
  }

  #named(reason: string): string {
    return `${this.#job.model.name}_${reason}_db`;
  }

  #leave({ place, history }: ComputeSteps, name: string): void {
    this.#listener.resumable(this.save({ name, place }, history), this.#analysis.step);
  }
}
