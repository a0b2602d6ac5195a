// When each radar was observing: a strip for each, by day or by month.

/** Every day or month from the first to the last, each with its length in hours. */
function coverageBins() {
  const [first, last] = [TABLES.coverage[0].when, TABLES.coverage[TABLES.coverage.length - 1].when];
  const byDay = first.length === 'YYYY-MM-DD'.length;
  const bins = [];
  for (const date = new Date(first); date <= new Date(last);) {
    const [when, start] = [date.toISOString().slice(0, first.length), date.getTime()];
    if (byDay) date.setUTCDate(date.getUTCDate() + 1); else date.setUTCMonth(date.getUTCMonth() + 1);
    bins.push({when, hours: (date.getTime() - start) / 3.6e6});
  }
  return {bins, unit: byDay ? 'day' : 'month'};
}

function showCoverage() {
  const sites = TABLES.sites.map(site => site.site);
  const {bins, unit} = coverageBins();
  const binOf = new Map(bins.map((bin, i) => [bin.when, i]));
  const percent = row => 100 * row.observed_hours / bins[binOf.get(row.when)].hours;
  const scale = colourScale([0, 25, 50, 75, 90, 100], RAMPS.radar.slice(1, 4));
  chartIn('coverage', sites.length * (sites.length > 12 ? 15 : 28) + 36)({
    title: `Share of each ${unit} that each radar observed`,
    option: {
      grid: {left: 8, right: 36, top: 4, bottom: 6, containLabel: true, show: true, backgroundColor: '#f4f6f8', borderColor: '#dde2e8'},
      tooltip: tooltip('item', ({dataIndex}) => {
        const row = TABLES.coverage[dataIndex];
        return [`${row.site}, ${row.when}`, `Observed for ${duration(row.observed_hours)} (${number(percent(row))}%)`];
      }),
      xAxis: {type: 'category', data: bins.map(bin => bin.when), axisLabel: {hideOverlap: true, padding: [0, 8]}},
      yAxis: {type: 'category', inverse: true, data: sites.map((_, i) => i), axisTick: {show: false}, axisLine: {show: false},
        // ECharts reads braces in a label as its own markup, even when a function returns them.
        axisLabel: {interval: 0, width: 110, overflow: 'truncate', formatter: i => sites[i].replace(/[{}]/g, '')},
        z: 3, splitLine: {show: true, interval: 0, lineStyle: {color: '#fff', width: 3}}},
      ...heatmap(TABLES.coverage.map(row => [binOf.get(row.when), sites.indexOf(row.site), percent(row)]), scale),
    },
    keys: [{heading: '% observed'}, {scale}],
    caption: 'Blank means no data, not dry weather.',
    rows: TABLES.coverage.map(row => ({site: row.site, [unit]: row.when, observed_hours: row.observed_hours})),
  });
  fillTable(byId('sites'), TABLES.sites, {
    'Radar': site => site.site,
    'Position': site => place(site.lat, site.lon),
    'First volume (UTC)': site => minuteOf(site.first_volume),
    'Last volume (UTC)': site => minuteOf(site.last_volume),
    'Volumes': site => number(site.volumes),
    'Observed': site => duration(site.observed_hours),
    'Hail days': site => number(site.hail_days),
    'Severe': site => number(site.severe_hail_days),
  });
}
