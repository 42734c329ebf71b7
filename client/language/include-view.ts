import { isDeepStrictEqual } from 'node:util';
import * as vscode from 'vscode';
import type { IncludeTree } from '../../server/protocol.ts';
import { LANGUAGE, type LanguageServer } from './language-server.ts';

/** The Explorer's tree of the files of the deck that was last edited. It shows only for a deck that has several. */
export class IncludeView implements vscode.TreeDataProvider<IncludeTree>, vscode.Disposable {
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly #server: LanguageServer;
  readonly #subscriptions: vscode.Disposable;
  #file?: vscode.Uri;
  #tree?: IncludeTree;

  constructor(server: LanguageServer) {
    this.#server = server;
    this.#subscriptions = vscode.Disposable.from(
      vscode.window.registerTreeDataProvider('warpfront.includes', this),
      vscode.window.onDidChangeActiveTextEditor(() => void this.#refresh()),
      server.onDidChangeDecks(() => void this.#refresh()),
    );
  }

  dispose(): void {
    this.#subscriptions.dispose();
  }

  getChildren(parent?: IncludeTree): IncludeTree[] {
    return parent?.children ?? (this.#tree ? [this.#tree] : []);
  }

  getTreeItem({ uri, rows, times, children }: IncludeTree): vscode.TreeItem {
    const { Expanded, None } = vscode.TreeItemCollapsibleState;
    const file = vscode.Uri.parse(uri);
    const item = new vscode.TreeItem(file, children.length > 0 ? Expanded : None);
    item.iconPath = vscode.ThemeIcon.File;
    item.description = [rows > 1 && `${rows.toLocaleString('en')} rows`, times > 1 && `read ${times} times`]
      .filter(Boolean)
      .join(', ');
    item.command = { title: 'Open', command: 'vscode.open', arguments: [file] };
    return item;
  }

  async #refresh(): Promise<void> {
    const active = vscode.window.activeTextEditor?.document;
    if (active?.languageId === LANGUAGE) this.#file = active.uri;
    const file = this.#file;
    const isOpen = vscode.workspace.textDocuments.some(({ uri }) => uri.toString() === file?.toString());
    const tree = file && isOpen ? await this.#server.deckOf(file) : undefined;
    if (file !== this.#file || isDeepStrictEqual(tree, this.#tree)) return;
    this.#tree = tree;
    this.#changed.fire();
    await vscode.commands.executeCommand('setContext', 'warpfront.hasIncludes', Boolean(tree?.children.length));
  }
}
