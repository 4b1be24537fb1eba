/** The map, the request table and the chosen request's details, for one result at a time. */
function explorerSection(scenario, title) {
  let result = scenario.results[0];
  let chosen = scenario.requests.id.length === 1 ? 0 : null;
  const map = new MapCard(scenario.substrate, (node) => list.filterByNode(node));
  const list = new RequestTable(scenario, (request) => {
    chosen = request === chosen ? null : request;
    showChosen();
  });
  const details = el("div", { class: "card", id: "details", "aria-live": "polite" });
  const caption = el("p", { class: "note grow" });

  function showChosen() {
    list.mark(chosen);
    details.classList.toggle("empty", chosen == null);
    if (chosen == null) {
      fill(
        details,
        note("Choose a request in the table to see where it is placed, or why it is not."),
      );
      map.highlight(null);
      return;
    }
    const shape = requestShape(scenario, result, chosen);
    fill(
      details,
      requestDetails(scenario, result, chosen, (part) => map.emphasise(part)),
    );
    if (result.timed) map.showDecision(result.decisions().order[chosen]);
    map.highlight(shape);
  }

  function showResult(next) {
    result = next;
    tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", scenario.results[i] === result));
    fill(caption, capitalised(describeResult(result)));
    map.showResult(result);
    list.showResult(result);
    showChosen();
  }

  const tabs = scenario.results.map((each) =>
    button(seriesName(each.series, each.label), "Show this result", () => showResult(each)),
  );
  showResult(result);
  return section(
    null,
    el(
      "div",
      { class: "bar", id: "result-tabs" },
      el("h2", {}, title),
      caption,
      tabs.length > 1 && tabs,
    ),
    el("div", { class: "explorer" }, map.element, list.element, details),
  );
}
