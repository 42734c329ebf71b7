/** A colour of VS Code's theme, by its name in the theme reference, such as `charts.blue`. */
export function themeColor(name: string): string {
  const style = getComputedStyle(document.body);
  return style.getPropertyValue(`--vscode-${name.replace('.', '-')}`).trim() || style.color;
}

const SERIES = ['blue', 'purple', 'green', 'yellow', 'red'];

export function seriesColor(index: number): string {
  return themeColor(`charts.${SERIES[index % SERIES.length]}`);
}

/** VS Code keeps the theme in the root element's style. */
export function onThemeChange(listener: () => void): void {
  new MutationObserver(listener).observe(document.documentElement, { attributeFilter: ['style'] });
}
