import { posix } from 'node:path';
import * as vscode from 'vscode';
import { LANGUAGE, SCHEMES, type LanguageServer } from './language-server.ts';

/** Puts Run above the first line of each file. In an included file it names the deck that would run. */
export function registerRunLens(server: LanguageServer): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(
    SCHEMES.map((scheme) => ({ scheme, language: LANGUAGE })),
    {
      onDidChangeCodeLenses: server.onDidChangeDecks,
      async provideCodeLenses({ uri }) {
        const deck = await server.mainFileOf(uri);
        const name = posix.basename(deck.path);
        const commands: vscode.Command[] = [
          { title: `$(play)\u00a0Run ${deck === uri ? 'deck' : name}`, command: 'warpfront.run', arguments: [deck] },
        ];
        if (deck !== uri) commands.push({ title: `Open ${name}`, command: 'vscode.open', arguments: [deck] });
        return commands.map((command) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), command));
      },
    },
  );
}
