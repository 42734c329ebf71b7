import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SCHEMES } from './language-server.ts';

export const COMMAND_LANGUAGE = 'fractus2d';

/** The language server of FRACTUS2D's command files. It starts when the first of them is opened. */
export class CommandFileServer {
  readonly #module: string;
  readonly #subscription: vscode.Disposable;
  #client?: LanguageClient;

  constructor(module: string) {
    this.#module = module;
    this.#subscription = vscode.workspace.onDidOpenTextDocument((document) => this.#consider(document));
    for (const document of vscode.workspace.textDocuments) this.#consider(document);
  }

  #consider({ languageId }: vscode.TextDocument): void {
    if (this.#client || languageId !== COMMAND_LANGUAGE) return;
    const documentSelector = SCHEMES.map((scheme) => ({ scheme, language: COMMAND_LANGUAGE }));
    const server = { module: this.#module, transport: TransportKind.ipc };
    this.#client = new LanguageClient('warpfront-fractus', 'Warpfront Command Files', server, { documentSelector });
    // The client itself tells the user if the server does not start.
    this.#client.start().catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.#subscription.dispose();
    await this.#client?.stop();
  }
}
