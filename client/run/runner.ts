import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import { FILES } from '../../solver/formats/run-folder/layout.ts';
import type { Panels } from '../results/panels.ts';
import type { ShownRun } from '../results/shown-run.ts';
import { Listing } from './listing.ts';
import { ProgressItem } from './progress-item.ts';
import { RunProblems } from './run-problems.ts';
import { SolverProcess } from './solver-process.ts';

/** Runs one deck at a time, and passes what the solver says to the status bar, Output, Problems and the panels. */
export class Runner implements vscode.Disposable {
  readonly #command: string;
  readonly #shown: ShownRun;
  readonly #panels: Panels;
  readonly #output = vscode.window.createOutputChannel('Warpfront Listing');
  readonly #progress = new ProgressItem();
  readonly #problems = new RunProblems();
  #solver?: SolverProcess;
  #lastDeck?: vscode.Uri;

  constructor(command: string, shown: ShownRun, panels: Panels) {
    this.#command = command;
    this.#shown = shown;
    this.#panels = panels;
  }

  get running(): boolean {
    return this.#solver !== undefined;
  }

  /** Starts a run and returns. With no deck at hand, as when a panel has the focus, runs the last one again. */
  async run(target = this.#lastDeck ?? visibleDeck()): Promise<void> {
    if (!vscode.workspace.isTrusted) return refuse('Decks run only in a trusted workspace.');
    if (!target) return refuse('Open the deck that you want to run.');
    const deck = target.scheme === 'untitled' ? await vscode.workspace.save(target) : target;
    if (deck?.scheme !== 'file') return refuse('Save the deck as a file to run it.');
    // Any open file may be one that the deck includes.
    if (!(await vscode.workspace.saveAll())) return refuse('The deck was not run, because a file could not be saved.');
    if (this.running) return refuse('A deck is already running. Stop it, or wait for it to end.');

    this.#lastDeck = deck;
    void this.#solve(deck);
    if (!this.#panels.anyOpen) await this.#panels.showAll();
  }

  async stop(): Promise<void> {
    if (!this.#solver) return;
    this.#progress.stopping();
    await this.#solver.stop();
  }

  showListing(): void {
    this.#output.show(true);
  }

  dispose(): void {
    void this.#solver?.stop();
    vscode.Disposable.from(this.#output, this.#progress, this.#problems).dispose();
  }

  async #solve(deck: vscode.Uri): Promise<void> {
    const name = basename(deck.fsPath);
    const configuration = vscode.workspace.getConfiguration('warpfront', deck);
    const settings = { threads: configuration.get('threads', 0), dialect: configuration.get('dialect', 'auto') };
    const listing = new Listing((text) => this.#output.append(text));
    let folder: string | undefined;
    let failure: string | undefined;

    this.#output.clear();
    this.#problems.clear();
    this.#progress.begin(name);
    this.#shown.explain(`Reading ${name}…`);
    this.#solver = new SolverProcess(this.#command, deck.fsPath, settings, {
      listing: (text) => listing.write(text),
      event: (event) => {
        this.#progress.follow(event);
        if (event.kind === 'started') {
          folder = event.folder;
          listing.keepIn(join(folder, FILES.listing));
          this.#shown.follow(folder);
        } else if (event.kind === 'problem') {
          this.#problems.add(event.problem);
          if (event.problem.severity === 'error') failure ??= event.problem.message;
        }
      },
    });
    setRunning(true);

    const { outcome, crash } = await this.#solver.ended;
    await listing.close();
    this.#solver = undefined;
    setRunning(false);
    if (crash) {
      failure ??= `The solver ended unexpectedly (${crash.cause}). Its last output follows the listing.`;
      this.#output.append(`\n${crash.errorText}`);
    }
    this.#progress.end(outcome);
    if (folder) this.#shown.end(outcome, failure);
    else this.#shown.explain(`${name} has no results from this run. ${failure ?? ''}`);
    if (outcome === 'failed') await this.#reportFailure(`${name} failed. ${failure ?? ''}`, crash !== undefined);
  }

  async #reportFailure(message: string, crashed: boolean): Promise<void> {
    const [label, command] = crashed
      ? ['Show Listing', 'warpfront.showListing']
      : ['Show Problems', 'workbench.action.problems.focus'];
    // A notification turns `[text](command:...)` into a link, and the message may quote a stranger's deck.
    if (await vscode.window.showErrorMessage(message.replaceAll('](', '] ('), label)) {
      await vscode.commands.executeCommand(command);
    }
  }
}

function visibleDeck(): vscode.Uri | undefined {
  return vscode.window.visibleTextEditors.find(({ document }) => document.languageId === 'warp3d')?.document.uri;
}

function refuse(reason: string): void {
  void vscode.window.showWarningMessage(reason);
}

function setRunning(running: boolean): void {
  void vscode.commands.executeCommand('setContext', 'warpfront.running', running);
}
