import { ensureChromium, ensureVsCode } from '../../scripts/e2e-tools.ts';

/** Installs the tools before any test's clock starts. */
export function setup() {
  ensureChromium();
  ensureVsCode();
}
