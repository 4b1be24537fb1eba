/**
 * Horizontal bars. A group is {label, series, bars: [{y, low?, high?, text?, series?} or null]},
 * with one bar for each of the `labels`.
 */
function barChart({ labels, groups, unit, counts = false, labelTitle }) {
  const datasets = groups.map(({ label, series, bars, faint }) => {
    const colour = (own) => seriesColour(own ?? series) + (faint ? "55" : "");
    return {
      label: shortened(label, 32),
      data: bars.map((bar) => bar?.y ?? null),
      intervals: bars,
      backgroundColor: series == null ? bars.map((bar) => colour(bar?.series ?? 0)) : colour(),
      borderRadius: 2,
      maxBarThickness: 26,
      grouped: !groups.some((group) => group.faint),
    };
  });
  const bars = groups.flatMap((group) => group.bars);
  const values = bars.filter(Boolean).map((bar) => bar.y);
  const marks = { maxTicksLimit: unit === "percent" ? 6 : 5, precision: counts ? 0 : undefined };
  const x = wantsLogarithm(unit, values)
    ? valueAxis(unit, {
        type: "logarithmic",
        suggestedMin: bounds(values)[0] / 3,
        afterBuildTicks: keepPowersOfTen,
      })
    : valueAxis(unit, { beginAtZero: true, ...valueRange(bars, unit), ticks: marks });
  const ticks = {
    autoSkip: false,
    color: theme.colours.text,
    callback: (i) => shortened(labels[i], 26),
  };
  const options = chartOptions({
    indexAxis: "y",
    scales: { x, y: chartAxis({ title: labelTitle, grid: false, ticks }) },
    legend: groups.length > 1,
    tooltip: {
      label: ({ dataset, dataIndex, raw }) =>
        `${dataset.label}: ${dataset.intervals[dataIndex].text ?? UNITS[unit].format(raw)}`,
    },
  });
  return { type: "bar", data: { labels, datasets }, options, plugins: [errorBars] };
}
