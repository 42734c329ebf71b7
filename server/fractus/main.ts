// The process that serves command files. It starts only when one is opened.
import { createConnection } from 'vscode-languageserver/node';
import { serveCommandFiles } from './serve.ts';

serveCommandFiles(createConnection());
