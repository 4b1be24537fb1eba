/**
 * Each kind has a view, made from what a request asks for and its placement (null if rejected):
 *   shape()       for the map: {marks: [{node, label, square}], paths: [{nodes, dashed, arrow}]}
 *   summary()     optional, above the tables
 *   parts(hover)  its tables; `hover(nodes)` makes a row single out a path or node on the map
 */
function requestView(scenario, result, request) {
  const View = [GraphView, FlowView, OverlayView][scenario.requests.kind[request]];
  return new View(scenario.substrate, scenario.asked(request), result.placed(request));
}

function requestShape(scenario, result, request) {
  return requestView(scenario, result, request).shape();
}

function usesNode({ marks, paths }, node) {
  return (
    marks.some((mark) => mark.node === node) || paths.some((path) => path.nodes.includes(node))
  );
}

function requestDetails(scenario, result, request, emphasise) {
  const { id, kind, arrival, lifetime } = scenario.requests;
  const { cause, reason, time, revenue, cost } = result.decisions();
  const facts = [`${KINDS[kind[request]]} request`];
  if (result.timed) {
    facts.push(`arrives at ${formatNumber(arrival[request])}`);
    if (time[request] > arrival[request]) facts.push(`retried at ${formatNumber(time[request])}`);
    facts.push(
      lifetime[request] == null ? "never leaves" : `lifetime ${formatNumber(lifetime[request])}`,
    );
  }
  if (!cause[request]) {
    facts.push(`revenue ${formatNumber(revenue[request])}`, `cost ${formatNumber(cost[request])}`);
  }
  const hover = (nodes) =>
    nodes
      ? {
          "data-part": "",
          onmouseenter: () => emphasise(nodes),
          onmouseleave: () => emphasise(null),
        }
      : {};
  const view = requestView(scenario, result, request);
  return [
    el(
      "div",
      { class: "bar" },
      el("h3", {}, id[request]),
      outcomeBadge(cause[request]),
      note(facts.join(" · ")),
    ),
    warning(reason[request]),
    view.summary?.(),
    el("div", { class: "parts" }, view.parts(hover)),
  ];
}

/** One bar cut into `shares`, which are [title, amount] pairs; `spare` leaves room at its end. */
function shareBar(shares, suffix, spare = 0) {
  const total = sum(shares.map(([, amount]) => amount)) + spare;
  const piece = (amount, background) =>
    amount > 1e-4 * total && el("span", { style: `flex: ${amount / total}; ${background}` });
  const pieces = shares.map(([, amount], i) => piece(amount, seriesBackground(i)));
  const key = shares.map(([title, amount], i) =>
    seriesName(i, `${title} ${formatNumber(amount)}${suffix}`),
  );
  return el(
    "div",
    {},
    el("div", { class: "shares" }, pieces, piece(spare, "background: var(--line)")),
    el("div", { class: "bar" }, key),
  );
}
