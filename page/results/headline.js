const STATUS_MEANINGS = {
  optimal: "no better plan exists",
  feasible: "every request is placed",
  partial: "only some are placed",
  infeasible: "proved: not all can be placed",
};

function resultHeadline(scenario) {
  const { results } = scenario;
  const figures =
    results.length === 1 ? singleTiles(scenario, results[0]) : results.map(solverTile);
  const warnings = results.map((result) => {
    const cut = result.timedOut ? "The search was cut short; this is its best result by then." : "";
    const text = [result.obstacle && `In the way: ${result.obstacle}.`, cut].join(" ").trim();
    return warning(text && (results.length > 1 ? `${result.label}: ${text}` : text));
  });
  return section(null, tiles(figures), warnings);
}

function acceptedOf({ figures }) {
  return `${formatNumber(figures.accepted)} of ${counted(figures.requests, "request")}`;
}

function singleTiles(scenario, result) {
  const { figures } = result;
  const lead = result.mode === "plan" ? planTiles(result) : runTiles(result);
  const loads = utilisationNames(scenario).map((name) =>
    tile(
      `Load on ${resourceOf(name)}`,
      formatPercent(figures[name] ?? 0),
      result.timed ? "mean over time" : "of all capacity",
    ),
  );
  const each =
    figures.requests > 0 && `${formatSeconds(figures.solve_seconds / figures.requests)} a request`;
  return [...lead, ...loads, tile("Solve time", formatSeconds(figures.solve_seconds), each)];
}

function runTiles(result) {
  const { figures } = result;
  const timed = figures.timed_revenue_to_cost;
  return [
    tile("Acceptance", formatPercent(figures.acceptance), acceptedOf(result)),
    tile("Revenue", formatShort(figures.revenue), `at a cost of ${formatShort(figures.cost)}`),
    figures.cost > 0 &&
      tile(
        "Revenue to cost",
        formatNumber(figures.revenue / figures.cost),
        timed != null && `time-weighted ${formatNumber(timed)}`,
      ),
  ];
}

function planTiles(result) {
  const { figures, status } = result;
  const complete = figures.accepted === figures.requests;
  const bounded = (value, bound) => {
    if (bound == null || !complete || status === "optimal") return null;
    const gap = value > 0 ? Math.max(0, 1 - bound / value) : 0;
    return `lower bound ${formatShort(bound)}, gap ${formatPercent(gap)}`;
  };
  return [
    status !== "" && tile("Status", capitalised(status), STATUS_MEANINGS[status]),
    tile("Placed", formatPercent(figures.acceptance), acceptedOf(result)),
    tile(
      "Cost",
      formatShort(figures.cost),
      bounded(figures.cost, figures.lower_bound) ??
        `for a revenue of ${formatShort(figures.revenue)}`,
    ),
    figures.objective_value != null &&
      tile(
        `Objective: ${result.objective}`,
        formatShort(figures.objective_value),
        bounded(figures.objective_value, figures.objective_bound),
      ),
    figures.function_instances > 0 &&
      tile("Function instances", formatNumber(figures.function_instances)),
  ];
}

function solverTile(result) {
  const { figures } = result;
  const name = seriesName(result.series, result.label);
  if (result.mode === "plan") {
    const detail = [result.status, acceptedOf(result)].filter(Boolean).join(", ");
    return tile(name, `cost ${formatShort(figures.cost)}`, detail);
  }
  const ratio =
    figures.cost > 0 ? `, revenue to cost ${formatNumber(figures.revenue / figures.cost)}` : "";
  return tile(name, `${formatPercent(figures.acceptance)} accepted`, acceptedOf(result) + ratio);
}

/** "cpu" for "utilisation.cpu". */
function resourceOf(name) {
  return name.slice(name.indexOf(".") + 1);
}

/** Such as "utilisation.cpu", for what the substrate really has. */
function utilisationNames({ substrate, results }) {
  return distinct(results.flatMap((result) => Object.keys(result.figures)))
    .filter((name) => name.startsWith("utilisation.") && substrate.hasUtilisation(resourceOf(name)))
    .sort((a, b) => a.endsWith(".bandwidth") - b.endsWith(".bandwidth"));
}
