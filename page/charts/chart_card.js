/**
 * A card with a chart, and buttons that save it. `spec()` gives {config, rows}: the Chart.js
 * configuration in the present colours, and the data for CSV. The card's `redraw` asks for it anew.
 */
function chartCard({ title, subtitle }, spec) {
  const canvas = el("canvas", { role: "img", "aria-label": title });
  const caption = () => (subtitle ? `${title} · ${subtitle}` : title);
  const controls = [imageButton(title, canvas, caption), csvButton(title, () => spec().rows)];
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

/**
 * Makes room on an axis for the intervals as well as the means. An interval may reach below zero
 * or above 100%, where no value can be; the axis then ends there and cuts it.
 */
function valueRange(points, unit) {
  const known = points.filter((point) => point?.y != null);
  if (known.length === 0) return {};
  const [least, most] = bounds(known.map((point) => point.y));
  const [low, high] = bounds(known.flatMap(({ y, low, high }) => [low ?? y, high ?? y]));
  const full = unit === "percent" && most <= 1 && high > 0.95;
  return {
    ...(least >= 0 && low <= 0 ? { min: 0 } : { suggestedMin: low }),
    ...(full ? { max: 1 } : { suggestedMax: high }),
  };
}

/** Solve times often differ by orders of magnitude, which a linear axis would flatten. */
function wantsLogarithm(unit, values) {
  const [low, high] = bounds(values);
  return unit === "seconds" && low > 0 && high / low > 100;
}
