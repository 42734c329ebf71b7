import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import type { Problem } from '../language/problem.ts';
import type { DeckWorkspace } from './deck-workspace.ts';
import { rangeOf, uriOfPath } from './locations.ts';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Milliseconds to wait for the next keystroke. */
const PAUSE = 50;

function diagnosticOf({ severity, code, message, place, fixes }: Problem): Diagnostic {
  const data = fixes && { fixes };
  return { range: rangeOf(place), severity: SEVERITIES[severity], code, message, source: 'warpfront', data };
}

/** Publishes the problems of whole decks, since an edit of one file can mend or break any other, open or not. */
export class DiagnosticsPublisher {
  private readonly decks: DeckWorkspace;
  private readonly connection: Connection | undefined;
  private published = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(decks: DeckWorkspace, connection: Connection | undefined) {
    this.decks = decks;
    this.connection = connection;
  }

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.publish(), PAUSE);
  }

  private publish(): void {
    // Decks that share a file find the same problems in it.
    const byFile = new Map([...this.decks.files.open.keys()].map((path) => [path, new Map<string, Diagnostic>()]));
    for (const problem of this.decks.problems()) {
      const { file, line, column } = problem.place;
      const diagnostics = byFile.get(file) ?? new Map<string, Diagnostic>();
      byFile.set(file, diagnostics.set(`${line}:${column}:${problem.message}`, diagnosticOf(problem)));
    }
    for (const path of new Set([...this.published, ...byFile.keys()])) {
      const diagnostics = [...(byFile.get(path)?.values() ?? [])];
      void this.connection?.sendDiagnostics({ uri: uriOfPath(path), diagnostics });
    }
    this.published = new Set(byFile.keys());
  }
}
