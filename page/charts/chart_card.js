/**
 * A card with a chart, and buttons that save it. `spec()` gives {config, rows}: the Chart.js
 * configuration in the present colours, and the data for CSV. The card's `redraw` asks for it anew.
 */
function chartCard({ title, subtitle }, spec) {
  const canvas = el("canvas", { role: "img", "aria-label": title });
  const controls = [imageButton(title, canvas), csvButton(title, () => spec().rows)];
  const element = card({ title, subtitle, controls }, el("div", { class: "plot" }, canvas));
  element.redraw = () => {
    Chart.getChart(canvas)?.destroy();
    Chart.defaults.color = theme.colours.muted;
    Chart.defaults.font.family = theme.colours.font;
    new Chart(canvas, spec().config);
  };
  onPaint(element.redraw);
  return element;
}

function chartOptions({ scales, legend, tooltip, ...rest }) {
  const legendLabels = { color: theme.colours.text, boxWidth: 20, boxHeight: 8 };
  return {
    animation: false,
    maintainAspectRatio: false,
    devicePixelRatio: pixelRatio(),
    scales,
    plugins: {
      legend: { display: legend, position: "bottom", labels: legendLabels },
      tooltip: { callbacks: tooltip },
    },
    ...rest,
  };
}

/** The border is set twice: Chart.js 3 keeps it under `grid`, and Chart.js 4 under `border`. */
function chartAxis({ title, grid = true, ticks = {}, ...rest }) {
  const { line } = theme.colours;
  return {
    title: { display: Boolean(title), text: title, padding: 0 },
    grid: { display: grid, color: line, borderColor: line, drawTicks: false },
    border: { color: line },
    ticks: { padding: 6, maxRotation: 0, ...ticks },
    ...rest,
  };
}

function valueAxis(unit, options = {}) {
  const ticks = { callback: UNITS[unit].tick, maxTicksLimit: 7, ...options.ticks };
  return chartAxis({ type: "linear", ...options, ticks });
}

/** Makes room on an axis for the intervals as well as the means. */
function intervalRange(points) {
  const spans = points.filter((point) => point?.low != null);
  if (spans.length === 0) return {};
  const [suggestedMin, suggestedMax] = bounds(spans.flatMap((point) => [point.low, point.high]));
  return { suggestedMin, suggestedMax };
}

/** Solve times often differ by orders of magnitude, which a linear axis would flatten. */
function wantsLogarithm(unit, values) {
  const [low, high] = bounds(values);
  return unit === "seconds" && low > 0 && high / low > 100;
}
