// A language server in this process, and an editor's end of its connection.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { createConnection, createMessageConnection, type Diagnostic } from 'vscode-languageserver/node';
import { uriOfPath } from '../../server/locations.ts';
import { serve } from '../../server/services.ts';

export async function startSession(files: Record<string, string>, settings = { dialect: 'auto' }) {
  const folder = mkdtempSync(join(tmpdir(), 'decks-'));
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);

  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(createConnection(up, down));
  const editor = createMessageConnection(down, up);
  const published = new Map<string, Diagnostic[]>();
  editor.onNotification(
    'textDocument/publishDiagnostics',
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  editor.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ section }: { section: string }) => (section === 'warpfront.dialect' ? settings.dialect : null)),
  );
  editor.onRequest('client/registerCapability', () => null);
  editor.listen();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await editor.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: { workspace: { configuration: true } },
  });
  await editor.sendNotification('initialized', {});

  const uri = (name: string) => (name.includes(':') ? name : uriOfPath(join(folder, name)));
  let version = 1;
  return {
    editor,
    uri,
    write,
    open: (name: string, text = files[name]) =>
      editor.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uri(name), languageId: 'warp3d', version, text },
      }),
    edit: (name: string, text: string) =>
      editor.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(name), version: ++version },
        contentChanges: [{ text }],
      }),
    /** The last diagnostics of a file, as code and line; undefined before the first. */
    marks: (name: string) => published.get(uri(name))?.map(({ code, range }) => `${code} ${range.start.line + 1}`),
  };
}
