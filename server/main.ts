// The language server's process. Its arguments choose the channel: `--node-ipc` or `--stdio`.
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { serve } from './services.ts';

serve(createConnection(ProposedFeatures.all));
