import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('serve the Language Server Protocol, for editors other than VS Code')
    .requiredOption('--stdio', 'talk on standard input and output')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(async () => {
      // The server is a bundle of its own beside this one, and reads the same arguments.
      await import(pathToFileURL(join(import.meta.dirname, 'server.cjs')).href);
    });
}
