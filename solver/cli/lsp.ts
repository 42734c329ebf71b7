import { createRequire } from 'node:module';
import type { Command } from 'commander';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('serve the Language Server Protocol, for editors other than VS Code')
    .requiredOption('--stdio', 'talk on standard input and output')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(() => {
      // The server is a bundle of its own beside this one, and reads the same arguments.
      createRequire(import.meta.filename)('./server.cjs');
    });
}
