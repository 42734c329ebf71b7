import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

/** Starts the language server in its own process. The client restarts it after a crash. */
export function startLanguageClient(context: ExtensionContext): LanguageClient {
  const client = new LanguageClient(
    'warpfront',
    'Warpfront Language Server',
    { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'warp3d' })),
    },
  );
  // The client itself tells the user if the server does not start, and decks can still be run.
  client.start().catch(() => undefined);
  return client;
}
