// Dashes and markers tell lines apart without colour.
const LINE_DASHES = [[], [7, 3], [2, 2], [10, 3, 2, 3], [4, 6]];
const POINT_STYLES = ["circle", "rect", "triangle", "rectRot", "crossRot"];

/** A line is {label, series, points: [{x, y, low?, high?, text?}]}; `series` picks its look. */
function lineChart({ lines, xTitle, unit, markers = false }) {
  const datasets = lines.map(({ label, series, points }) => ({
    label: shortened(label, 32),
    data: points,
    intervals: points,
    borderColor: seriesColour(series),
    backgroundColor: markers ? seriesColour(series) : "transparent",
    borderDash: LINE_DASHES[series % LINE_DASHES.length],
    borderWidth: 1.8,
    borderJoinStyle: "round",
    pointStyle: POINT_STYLES[series % POINT_STYLES.length],
    pointRadius: markers || points.length === 1 ? 3.5 : 0,
    clip: 6,
  }));
  const points = lines.flatMap((line) => line.points);
  const [min, max] = bounds(points.map((point) => point.x));
  const values = points.map((point) => point.y).filter((y) => y != null);
  const margin = (max - min) / 12 || 1;
  const x = markers
    ? valueAxis("plain", {
        title: xTitle,
        grid: false,
        min: min - margin,
        max: max + margin,
        afterBuildTicks: tickAt(points),
      })
    : valueAxis("plain", { title: xTitle, grid: false, min, max, ticks: { includeBounds: false } });
  const y = wantsLogarithm(unit, values)
    ? valueAxis(unit, { type: "logarithmic", afterBuildTicks: keepPowersOfTen })
    : valueAxis(unit, { beginAtZero: !markers, ...valueRange(points, unit) });
  const options = chartOptions({
    scales: { x, y },
    legend: lines.length > 1,
    interaction: { mode: "nearest", axis: "x", intersect: false },
    tooltip: {
      title: ([item]) => item && `${xTitle} ${formatNumber(item.raw.x)}`,
      label: ({ dataset, raw }) => `${dataset.label}: ${raw.text ?? UNITS[unit].format(raw.y)}`,
    },
  });
  const key = markers
    ? { boxWidth: 8 }
    : { pointStyle: "line", pointStyleWidth: 24, generateLabels: dashedLabels };
  Object.assign(options.plugins.legend.labels, { usePointStyle: true, ...key });
  return { type: "line", data: { datasets }, options, plugins: [errorBars] };
}

/** Left to itself, the legend would show every line as solid. */
function dashedLabels(chart) {
  return Chart.defaults.plugins.legend.labels.generateLabels(chart).map((label) => ({
    ...label,
    lineWidth: 2,
    lineDash: chart.data.datasets[label.datasetIndex].borderDash,
  }));
}

function tickAt(points) {
  const values = distinct(points.map((point) => point.x)).sort((a, b) => a - b);
  return (axis) => {
    axis.ticks = values.map((value) => ({ value }));
  };
}

function keepPowersOfTen(axis) {
  const offBy = (exponent) => Math.abs(exponent - Math.round(exponent));
  axis.ticks = axis.ticks.filter((tick) => offBy(Math.log10(tick.value)) < 1e-9);
}
