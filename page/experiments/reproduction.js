const VERDICT_LOOKS = new Map([
  ["reproduced", ["✓", "good"]],
  ["same direction", ["↗", "good"]],
  ["inconclusive", ["?", ""]],
  ["not reproduced", ["✕", "bad"]],
  ["not judged", ["–", ""]],
]);

function verdictBadge(verdict) {
  const [symbol, tone] = VERDICT_LOOKS.get(verdict);
  return badge(`${symbol} ${verdict}`, tone);
}

/** All verdicts come first, then the experiments behind them. */
function reproductionSections(papers) {
  const findings = papers.flatMap((paper) => paper.findings);
  const counts = [...VERDICT_LOOKS.keys()].map((verdict) => {
    const count = findings.filter((finding) => finding.verdict === verdict).length;
    return tile(verdictBadge(verdict), count, `of ${counted(findings.length, "claim")}`);
  });
  const caveat =
    papers.some((paper) => paper.quick) &&
    "This is a quick run, cut down to take seconds, so its verdicts say little.";
  const several = papers.length > 1;
  const experiments = papers.flatMap((paper) =>
    paper.comparisons.map((comparison) => {
      const title = comparison.title || comparison.name;
      const element = experimentSection(comparison, several ? `${paper.name}: ${title}` : title);
      element.id = experimentAnchor(paper, comparison.name);
      return element;
    }),
  );
  const claims = papers.map((paper) =>
    claimsCard(
      paper,
      several
        ? { title: paper.title || paper.name, subtitle: paper.source }
        : { title: "Claims", subtitle: "Ours are means with 95% confidence intervals" },
    ),
  );
  return [section(null, tiles(counts), warning(caveat), claims), ...experiments];
}

function experimentAnchor(paper, experiment) {
  return encodeURIComponent(`experiment-${paper.name}-${experiment}`);
}

function claimsCard(paper, heading) {
  const { findings } = paper;
  const experimentLink = ({ experiment }) =>
    el("a", { href: `#${experimentAnchor(paper, experiment)}` }, experiment);
  const figure = (title, field) => ({
    title,
    value: (finding) => finding[field],
    number: true,
    optional: true,
  });
  const fields = ["experiment", "claim", "paper", "ours", "auto", "verdict", "note"];
  const controls = csvButton("Claims", () => [
    fields,
    ...findings.map((finding) => fields.map((field) => finding[field])),
  ]);
  return card(
    { ...heading, controls },
    table(
      [
        textColumn("Claim", (finding) => [finding.claim, note(finding.note)]),
        textColumn("Experiment", experimentLink),
        figure("Paper", "paper"),
        figure("Ours", "ours"),
        textColumn("Verdict", (finding) => verdictBadge(finding.verdict)),
        figure("With auto", "auto"),
      ],
      findings,
    ),
  );
}

function experimentSection(comparison, title) {
  return section(
    title,
    note(describeComparison(comparison)),
    comparison.problems.map(warning),
    comparisonCharts(comparison),
    el("details", { class: "card" }, el("summary", {}, "Tables"), comparisonTables(comparison)),
    provenanceCard(comparison),
  );
}
