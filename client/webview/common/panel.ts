import type { RunSummary } from '../../messages.ts';
import { box, element } from './dom.ts';
import { connect, type Run } from './host.ts';
import { onThemeChange } from './theme.ts';

/** Thrown by a panel that has nothing to draw, with the reason to show instead. */
export class NothingToShow extends Error {}

const STATUS: Record<RunSummary['status'], string> = {
  running: 'Running',
  unfinished: 'Unfinished',
  finished: 'Finished',
  stopped: 'Stopped',
  failed: 'Failed',
};

const header = element('header');
const failure = element('p', { className: 'failure', role: 'alert', hidden: true });
const notice = element('p', { className: 'notice', role: 'status' });
const main = element('main', { hidden: true });

let draw: (run: Run) => void | Promise<void>;
let shown: Run | string = '';
let drawing = false;
let stale = false;

/** Frames `content` with the run's name and state, and calls `drawRun` when the run or the theme changes. */
export function startPanel(content: Node[], drawRun: typeof draw): void {
  draw = drawRun;
  main.append(...content);
  document.body.append(header, failure, notice, main);
  onThemeChange(redraw);
  connect((run) => {
    shown = run;
    redraw();
  });
}

/** Draws again. Calls that come during a drawing are merged into one more. */
export function redraw(): void {
  stale = true;
  if (!drawing) void drawUntilCurrent();
}

async function drawUntilCurrent(): Promise<void> {
  drawing = true;
  while (stale) {
    stale = false;
    const run = shown;
    const start = performance.now();
    drawFrame(typeof run === 'string' ? undefined : run);
    try {
      if (typeof run === 'string') throw new NothingToShow(run);
      await draw(run);
      notice.textContent = '';
      main.hidden = false;
    } catch (error) {
      if (!(error instanceof NothingToShow)) console.error(error);
      notice.textContent = (error as Error).message;
      main.hidden = true;
    }
    // Resting as long as the drawing took keeps the page responsive while a long history grows.
    await new Promise((resolve) => setTimeout(resolve, performance.now() - start));
  }
  drawing = false;
}

function drawFrame(run: Run | undefined): void {
  header.hidden = !run;
  failure.textContent = failure.title = run?.summary.failure ?? '';
  failure.hidden = !failure.textContent;
  if (!run) return;
  const { deckName, folder, status, plannedSteps } = run.summary;
  header.style.setProperty('--done', String(status === 'running' ? run.steps.length / (plannedSteps || 1) : 0));
  header.replaceChildren(
    element('h1', { title: folder }, deckName),
    box(`status ${status}`, `${STATUS[status]}, ${run.steps.length} of ${plannedSteps} steps`),
  );
}
