import * as vscode from 'vscode';
import { latestRunFolder } from '../solver/formats/run-folder/location.ts';
import { startLanguageClient } from './language-client.ts';
import { Panels } from './results/panels.ts';
import { ShownRun } from './results/shown-run.ts';
import { Runner } from './run/runner.ts';

const SHOWN_FOLDER = 'shownRunFolder';

/** What must end before the extension host does. */
let services: { stop(): Promise<void> }[] = [];

export function activate(context: vscode.ExtensionContext): void {
  const shown = new ShownRun((folder) => void context.workspaceState.update(SHOWN_FOLDER, folder));
  const panels = new Panels(context.extensionUri, shown);
  const runner = new Runner(context.asAbsolutePath('dist/warpfront.cjs'), shown, panels);
  services = [runner, startLanguageClient(context)];

  const lastFolder = context.workspaceState.get<string>(SHOWN_FOLDER);
  if (lastFolder) shown.open(lastFolder);

  async function showResults(target?: vscode.Uri): Promise<void> {
    const deck = target ?? activeFile();
    const folder = deck?.scheme === 'file' ? latestRunFolder(deck.fsPath) : undefined;
    if (folder) shown.open(folder);
    else if (deck?.scheme === 'file' && !runner.running) shown.explain('This deck has no results yet. Run it first.');
    await panels.showAll();
  }

  async function openRunFolder(): Promise<void> {
    const [folder] = (await vscode.window.showOpenDialog({ canSelectFiles: false, canSelectFolders: true })) ?? [];
    if (!folder) return;
    shown.open(folder.fsPath);
    await panels.showAll();
  }

  context.subscriptions.push(
    shown,
    panels,
    runner,
    vscode.commands.registerCommand('warpfront.run', (target?: vscode.Uri) => runner.run(target ?? activeFile())),
    vscode.commands.registerCommand('warpfront.continue', () => runner.continue(activeFile())),
    vscode.commands.registerCommand('warpfront.stop', () => runner.stop()),
    vscode.commands.registerCommand('warpfront.showListing', () => runner.showListing()),
    vscode.commands.registerCommand('warpfront.showResults', showResults),
    vscode.commands.registerCommand('warpfront.openRunFolder', openRunFolder),
  );
}

export async function deactivate(): Promise<void> {
  await Promise.allSettled(services.map((service) => service.stop()));
}

/** The file being edited. An output channel counts as a text editor too, but is no file. */
function activeFile(): vscode.Uri | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  return uri?.scheme === 'output' ? undefined : uri;
}
