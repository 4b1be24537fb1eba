function describeComparison({ solvers, seeds, axes }) {
  const sweep = axes.length > 0 ? ` · varying ${axes.join(" and ")}` : "";
  const basis = seeds > 1 ? "means with 95% confidence intervals" : "so no intervals";
  const field = solvers.length > 1 ? `${solvers.length} solvers on the same traffic` : solvers[0];
  return `${field}${sweep} · ${counted(seeds, "seed")}, ${basis}`;
}

/** Each solver's first metric, at the last point of a sweep. */
function comparisonHeadline(comparison) {
  const { solvers, metrics, axes, points, baseline } = comparison;
  if (metrics.length === 0) return null;
  const last = points.length - 1;
  const where = axes.length > 0 ? ` at ${pointName(axes, points[last])}` : "";
  const figures = comparison.rows
    .filter((row) => row.point === last)
    .map((row) => {
      const gain = row.differences[0]?.text.replace("%", " points");
      const difference = gain && `${gain} against ${solvers[baseline]}`;
      const detail = [difference, row.note].filter(Boolean).join(" · ");
      const label = `${solvers[row.solver]}: ${metricTitle(metrics[0].name).toLowerCase()}${where}`;
      return tile(seriesName(row.solver, label), row.means[0]?.text ?? "–", detail);
    });
  return section(null, tiles(figures), comparison.problems.map(warning));
}

/** `scenario` holds runs of the first seed at the first point, if any came with the comparison. */
function comparisonSections(comparison, scenario) {
  const { solvers, seeds, axes, points } = comparison;
  const sections = [comparisonHeadline(comparison), estimateSection(comparison)];
  if (!scenario) return sections;
  for (const result of scenario.results) {
    if (solvers.includes(result.solver)) result.series = solvers.indexOf(result.solver);
  }
  const which = [seeds > 1 && "first seed", points.length > 1 && pointName(axes, points[0])]
    .filter(Boolean)
    .join(", ");
  const where = which && ` (${which})`;
  // Where those runs are the whole comparison, the map says more than the bars.
  sections.splice(which ? 2 : 1, 0, explorerSection(scenario, `Map and requests${where}`));
  return [...sections, timeSection(scenario, where), bottleneckSection(scenario, where)];
}

function pointName(axes, point) {
  return axes.map((axis, i) => `${axis} ${point[i]}`).join(", ");
}

function estimateSection(comparison) {
  return section(
    "Solvers side by side",
    comparisonCharts(comparison),
    comparisonTables(comparison),
    provenanceCard(comparison),
  );
}

function comparisonTables(comparison) {
  const { solvers, baseline, seeds } = comparison;
  const paired = comparison.rows.filter((row) => row.differences.some(Boolean));
  const pairing = seeds > 1 ? "; paired by seed, and bold where the interval leaves out zero" : "";
  const subtitle = `Shares differ in points${pairing}`;
  return [
    estimateTable(comparison, comparison.rows, "means", { title: seeds > 1 ? "Means" : "Figures" }),
    paired.length > 0 &&
      estimateTable(comparison, paired, "differences", {
        title: `Differences from ${solvers[baseline]}`,
        subtitle,
      }),
  ];
}

/** `field` is "means" or "differences". */
function estimateTable(comparison, rows, field, heading) {
  const { axes, points, solvers, metrics } = comparison;
  const startsPoint = (row) => rows[rows.indexOf(row) - 1]?.point !== row.point;
  const shown = (estimate) => {
    const clear =
      field === "differences" && estimate?.count > 1 && (estimate.low > 0 || estimate.high < 0);
    return clear ? el("b", {}, estimate.text) : estimate?.text;
  };
  const columns = [
    ...axes.map((axis, i) =>
      textColumn(axis, (row) => (startsPoint(row) ? points[row.point][i] : "")),
    ),
    textColumn("Solver", (row) => seriesName(row.solver, solvers[row.solver])),
    ...metrics.map(({ name }, i) => ({
      title: metricTitle(name),
      value: (row) => shown(row[field][i]),
      number: true,
      optional: true,
    })),
    textColumn("Note", (row) => row.note, true),
  ];
  const attributes = (row, i) => ({ class: i > 0 && startsPoint(row) ? "group-start" : null });
  const controls = csvButton(heading.title, () =>
    estimateRows(comparison, rows, field, range(metrics.length)),
  );
  return card({ ...heading, controls }, table(columns, rows, { attributes }));
}

/** Tidy rows for CSV. */
function estimateRows({ axes, points, solvers, metrics }, rows, field, positions) {
  const lines = rows.flatMap((row) =>
    positions
      .filter((i) => row[field][i])
      .map((i) => {
        const { mean, low, high, count } = row[field][i];
        const interval = count > 1 ? [low, high] : [null, null];
        return [
          ...points[row.point],
          solvers[row.solver],
          metrics[i].name,
          mean,
          ...interval,
          count,
        ];
      }),
  );
  return [[...axes, "solver", "metric", "mean", "low", "high", "seeds"], ...lines];
}

function provenanceCard({ provenance }) {
  return el(
    "details",
    { class: "card" },
    el("summary", {}, "How it was made"),
    table(
      [textColumn("Setting", ([key]) => key), textColumn("Value", ([, value]) => value)],
      provenance,
    ),
  );
}
