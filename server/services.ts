// All services of the language server, wired in one place.
import { DocumentState, inject, type DeepPartial, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  startLanguageServer,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
} from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import { DidChangeConfigurationNotification, type Connection } from 'vscode-languageserver';
import { Warp3dGeneratedModule, Warp3dGeneratedSharedModule } from '../language/generated/module.ts';
import { parserModule } from '../language/parser.ts';
import { DeckCompletionProvider } from './completion.ts';
import { DeckWorkspace } from './deck-workspace.ts';
import { DiagnosticsPublisher } from './diagnostics.ts';
import { DeckUpdateHandler, OneLanguageRegistry, OpenFilesOnly, TextOnlyDocumentFactory } from './documents.ts';

interface DeckServices {
  decks: { DeckWorkspace: DeckWorkspace; DiagnosticsPublisher: DiagnosticsPublisher };
}

export type SharedServices = LangiumSharedServices & DeckServices;

const sharedModule: Module<SharedServices, DeepPartial<LangiumSharedServices> & DeckServices> = {
  ServiceRegistry: (services) => new OneLanguageRegistry(services),
  workspace: {
    LangiumDocumentFactory: (services) => new TextOnlyDocumentFactory(services),
    WorkspaceManager: (services) => new OpenFilesOnly(services),
  },
  lsp: {
    DocumentUpdateHandler: (services) => new DeckUpdateHandler(services),
    WorkspaceSymbolProvider: () => undefined,
  },
  decks: {
    DeckWorkspace: () => new DeckWorkspace(),
    DiagnosticsPublisher: ({ decks, lsp }) => new DiagnosticsPublisher(decks.DeckWorkspace, lsp.Connection),
  },
};

function languageModule({ decks }: SharedServices): Module<LangiumServices, PartialLangiumServices> {
  return {
    lsp: {
      CompletionProvider: () => new DeckCompletionProvider(decks.DeckWorkspace),
      // Langium's own providers need a tree for each file.
      DefinitionProvider: () => undefined,
      DocumentHighlightProvider: () => undefined,
      DocumentSymbolProvider: () => undefined,
      FoldingRangeProvider: () => undefined,
      HoverProvider: () => undefined,
      ReferencesProvider: () => undefined,
      RenameProvider: () => undefined,
    },
  };
}

/** Follows the setting `warpfront.dialect`, in editors that have settings. */
function followSettings(connection: Connection, { decks, lsp }: SharedServices): void {
  const refresh = async (): Promise<void> => {
    const dialect: unknown = await connection.workspace.getConfiguration('warpfront.dialect').catch(() => undefined);
    decks.DeckWorkspace.dialect = dialect === '1994' || dialect === '18' ? dialect : 'auto';
    decks.DiagnosticsPublisher.schedule();
  };
  lsp.LanguageServer.onInitialize(({ capabilities: { workspace } }) => {
    if (!workspace?.configuration) return;
    connection.onDidChangeConfiguration(() => void refresh());
    lsp.LanguageServer.onInitialized(() => {
      void refresh();
      if (!workspace.didChangeConfiguration?.dynamicRegistration) return;
      void connection.client.register(DidChangeConfigurationNotification.type, { section: 'warpfront' });
    });
  });
}

export function serve(connection: Connection): void {
  const shared = inject(
    createDefaultSharedModule({ connection, ...NodeFileSystem }),
    Warp3dGeneratedSharedModule,
    sharedModule,
  );
  shared.ServiceRegistry.register(
    inject(createDefaultModule({ shared }), Warp3dGeneratedModule, parserModule, languageModule(shared)),
  );
  // Decks are checked whole by the DeckWorkspace, so no document of Langium's is ever validated.
  shared.workspace.DocumentBuilder.updateBuildOptions = { validation: false };
  followSettings(connection, shared);
  startLanguageServer(shared, { CodeActionProvider: DocumentState.Parsed });
}
