/**
 * One chart per metric. The axis with the most values runs along each chart, and each combination
 * of the other axes gets its own charts.
 */
function comparisonCharts(comparison) {
  const { axes, points, metrics } = comparison;
  const sizes = axes.map((_, axis) => distinct(points.map((point) => point[axis])).length);
  const along = sizes.lastIndexOf(Math.max(...sizes));
  const setting = (row) =>
    axes
      .map((name, axis) => `${name} ${points[row.point][axis]}`)
      .filter((_, axis) => axis !== along)
      .join(", ");
  const grid = cards(
    distinct(comparison.rows.map(setting)).map((subtitle) => {
      const rows = comparison.rows.filter((row) => setting(row) === subtitle);
      return range(metrics.length)
        .filter((metric) => rows.some((row) => row.means[metric]))
        .map((metric) =>
          chartCard({ title: metricTitle(metrics[metric].name), subtitle }, () => ({
            config: estimateChart(comparison, rows, metric, along),
            rows: estimateRows(comparison, rows, "means", [metric]),
          })),
        );
    }),
  );
  grid.classList.toggle("sweep", axes.length > 0);
  return grid;
}

/** Lines along an axis of numbers, and otherwise bars. */
function estimateChart({ axes, points, solvers, metrics }, rows, metric, along) {
  const { name, unit } = metrics[metric];
  const mark = ({ means, solver }) =>
    means[metric] && { ...means[metric], y: means[metric].mean, series: solver };
  const labels = distinct(rows.map((row) => row.point)).map((point) => points[point][along]);
  if (labels.length === 1) {
    return barChart({
      labels: solvers,
      groups: [{ label: metricTitle(name), bars: rows.map(mark) }],
      unit,
    });
  }
  const groups = solvers
    .map((label, series) => ({
      label,
      series,
      bars: rows.filter((row) => row.solver === series).map(mark),
    }))
    .filter(({ bars }) => bars.some(Boolean));
  if (!labels.every((label) => label.trim() !== "" && Number.isFinite(Number(label)))) {
    return barChart({ labels, groups, unit, labelTitle: axes[along] });
  }
  const lines = groups.map(({ label, series, bars }) => ({
    label,
    series,
    points: bars
      .map((bar, i) => ({ y: null, ...bar, x: Number(labels[i]) }))
      .sort((a, b) => a.x - b.x),
  }));
  return lineChart({ lines, xTitle: axes[along], unit, markers: true });
}
