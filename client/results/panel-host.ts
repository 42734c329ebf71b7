// What VS Code does for any panel's page.
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { pageOf } from './page.ts';

export function showPage(webview: vscode.Webview, extension: vscode.Uri, name: string, title: string): void {
  const assets = vscode.Uri.joinPath(extension, 'dist', 'webview');
  webview.options = { enableScripts: true, localResourceRoots: [assets] };
  webview.html = pageOf(name, title, (file) => webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString());
}

/** Asks where to save an export. The name may hold a deck's text, so only its plain characters are proposed. */
export async function saveAs(name: string, content: string | Uint8Array, folder = homedir()): Promise<void> {
  const plain = name.replace(/[^\p{L}\p{N}.]+/gu, '-');
  const file = await vscode.window.showSaveDialog({ defaultUri: vscode.Uri.file(join(folder, plain)) });
  if (!file) return;
  try {
    await vscode.workspace.fs.writeFile(file, Buffer.from(content));
  } catch (error) {
    void vscode.window.showErrorMessage(`Cannot save ${plain}: ${(error as Error).message}`);
  }
}
