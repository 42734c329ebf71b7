import { LineChart, type LineSeriesOption } from 'echarts/charts';
import { DataZoomInsideComponent, GridComponent, LegendPlainComponent, TooltipComponent } from 'echarts/components';
import { init, use, type ECharts } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { box, element } from './dom.ts';
import { formatRound } from './numbers.ts';
import { themeColor } from './theme.ts';

use([LineChart, GridComponent, LegendPlainComponent, TooltipComponent, DataZoomInsideComponent, SVGRenderer]);

export type Series = LineSeriesOption;

export interface Plot {
  /** The horizontal axis counts something, such as steps or rings. */
  x: { name: string; first: number; last: number };
  /** From zero, unless `decades` gives the powers of ten at the ends of a logarithmic axis. */
  y: { decades?: [number, number] };
  /** Those with a name appear in the legend. */
  series: Series[];
  /** The title and rows of the tooltip for the points at `x`. */
  describe(x: number): [title: string, rows: [string, string][]];
}

/** A line chart in the theme's colours that fills its box. Ctrl and the wheel zoom it. */
export class Chart {
  readonly element: HTMLElement;
  readonly #chart: ECharts;

  constructor(label: string) {
    this.element = element('div', { className: 'chart', role: 'img', ariaLabel: label });
    this.#chart = init(this.element, null, { renderer: 'svg', width: 300, height: 200 });
    new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      if (width > 0 && height > 0) this.#chart.resize({ width, height });
    }).observe(this.element);
  }

  draw({ x, y, series, describe }: Plot): void {
    const muted = themeColor('descriptionForeground');
    const text = { color: muted, fontSize: 11 };
    const rule = { color: themeColor('foreground'), opacity: 0.12 };
    const named = series.some(({ name }) => name);
    const decades = y.decades && { type: 'log', min: 10 ** y.decades[0], max: 10 ** y.decades[1] };
    this.#chart.setOption(
      {
        animation: false,
        textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
        grid: {
          left: 0,
          right: 6,
          top: named ? 30 : 10,
          bottom: 0,
          outerBoundsMode: 'same',
          outerBoundsContain: 'all',
        },
        legend: { show: named, top: 0, right: 0, itemWidth: 18, itemHeight: 7, textStyle: text, selectedMode: false },
        dataZoom: { type: 'inside', filterMode: 'none', zoomOnMouseWheel: 'ctrl', minValueSpan: 1 },
        xAxis: {
          type: 'value',
          name: x.name,
          nameLocation: 'middle',
          nameGap: 22,
          nameTextStyle: text,
          min: x.first - 0.5,
          max: x.last + 0.5,
          minInterval: 1,
          splitNumber: 8,
          axisLabel: {
            ...text,
            hideOverlap: true,
            formatter: (at: number) => (Number.isInteger(at) ? String(at) : ''),
          },
          axisLine: { onZero: false, lineStyle: { ...rule, opacity: 0.4 } },
          axisTick: { show: false },
          splitLine: { show: false },
        },
        yAxis: {
          type: 'value',
          ...decades,
          splitNumber: 4,
          axisLabel: { ...text, hideOverlap: true, formatter: formatRound },
          axisLine: { show: false },
          axisTick: { show: false },
          splitLine: { lineStyle: rule },
        },
        tooltip: {
          trigger: 'axis',
          confine: true,
          className: 'tooltip',
          transitionDuration: 0,
          backgroundColor: themeColor('editorHoverWidget.background'),
          borderColor: themeColor('editorHoverWidget.border'),
          borderWidth: 1,
          textStyle: { color: themeColor('editorHoverWidget.foreground'), fontSize: 12 },
          axisPointer: { lineStyle: { color: muted } },
          formatter: ([point]: { axisValue: number }[]) => tooltip(...describe(point.axisValue)),
        },
        series: series.map((one) => ({
          type: 'line',
          symbol: 'circle',
          symbolSize: 6,
          emphasis: { disabled: true },
          ...one,
        })),
      },
      // Merging the rest keeps the zoom and the tooltip while a run goes on.
      { replaceMerge: 'series' },
    );
  }
}

function tooltip(title: string, rows: [string, string][]): HTMLElement {
  const entries = rows.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
  return box('', element('strong', {}, title), element('dl', {}, ...entries));
}
