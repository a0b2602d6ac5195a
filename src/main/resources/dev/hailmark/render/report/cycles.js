// One radar's hail and rain by month, by hour and by year: hail as bars, rain as a line.
const HAIL_COLOUR = '#d9603b';
const UNRATED_COLOUR = '#f0c3b4';
const RAIN_COLOUR = '#2463ab';
const INTERVAL_COLOUR = '#7a3520';

/** All lists of radars show the same one. At first that is the one with most hail days. */
function bindRadars(id) {
  const hailiest = TABLES.sites.reduce((most, site) => site.hail_days > most.hail_days ? site : most);
  const select = bindSelect(id, 'radar', TABLES.sites.map(({site}) => [site, site]), hailiest.site);
  select.hidden = TABLES.sites.length === 1;
  return () => TABLES.sites[select.selectedIndex];
}

function cycleOption({labels, hail, rain, hailName, rainName, axisName, lines}) {
  const axis = (name, color, align) => ({type: 'value', name, min: 0, splitNumber: 4, alignTicks: align === 'right',
    nameTextStyle: {color, align, fontWeight: 600, padding: align === 'left' ? [0, 0, 0, -36] : [0, -44, 0, 0]},
    axisLabel: {formatter: number}, splitLine: {show: align === 'left'}});
  return {
    grid: {left: 42, right: 50, top: 34, bottom: 44},
    tooltip: tooltip('axis', items => lines(items[0].dataIndex)),
    xAxis: namedAxis(axisName, {type: 'category', data: labels}),
    yAxis: [axis(hailName, HAIL_COLOUR, 'left'), axis(rainName, RAIN_COLOUR, 'right')],
    series: [
      {type: 'bar', data: hail, color: HAIL_COLOUR, barCategoryGap: '25%', barMaxWidth: 60},
      {type: 'line', data: rain, color: RAIN_COLOUR, yAxisIndex: 1, symbol: 'circle', symbolSize: 5, showAllSymbol: true},
    ],
  };
}

const isRated = row => Boolean(row) && row.hail_days_per_year !== null;

function intervalSeries(rows) {
  return {
    type: 'custom', z: 3, silent: true, encode: {x: 0, y: [1, 2]},
    data: rows.flatMap((row, i) => isRated(row) ? [[i, row.hail_days_per_year_low, row.hail_days_per_year_high]] : []),
    renderItem(_, api) {
      const [[x, low], [, high]] = [1, 2].map(end => api.coord([api.value(0), api.value(end)]));
      const points = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return {type: 'polyline', shape: {points}, style: {stroke: INTERVAL_COLOUR, fill: 'none', opacity: 0.7}};
    },
  };
}

/** Rates where enough was observed, and elsewhere what was seen. A row is undefined if nothing was observed. */
function daysFigure(site, unit, labels, rows) {
  const anyRated = rows.some(isRated);
  const whole = unit === 'month' || DATA.ratedMonths.length === 12 ? `a whole ${unit}` : 'the chosen months of a year';
  const option = cycleOption({
    labels, axisName: unit === 'month' ? 'Month' : 'Year',
    hailName: anyRated ? 'Hail days' : 'Hail days seen', rainName: anyRated ? 'Rain (mm)' : 'Rain seen (mm)',
    hail: rows.map(row => isRated(row) ? row.hail_days_per_year : row ? {value: row.hail_days, itemStyle: {color: UNRATED_COLOUR}} : null),
    rain: rows.map(row => row?.[anyRated ? 'rain_mm_per_year' : 'rain_mm'] ?? null),
    lines: i => !rows[i] ? [labels[i], 'Not observed'] : [labels[i],
      !isRated(rows[i]) ? 'Too little observed for a rate'
        : `${number(rows[i].hail_days_per_year)} hail days (${number(rows[i].hail_days_per_year_low)} to `
          + `${number(rows[i].hail_days_per_year_high)}) and ${number(rows[i].rain_mm_per_year)} mm in ${whole}`,
      `Seen: ${counted(rows[i].hail_days, 'hail day')} and ${number(rows[i].rain_mm)} mm in ${duration(rows[i].observed_hours)}`],
  });
  option.yAxis[0].minInterval = anyRated ? 0 : 1;
  // Totals of unequal times make no curve.
  option.series[1].lineStyle = {width: anyRated ? 2 : 0};
  option.series.push(intervalSeries(rows));
  if (unit === 'year') {
    option.xAxis = {...option.xAxis, name: '', axisLabel: {lineHeight: 14,
      formatter: (year, i) => rows[i] && !isRated(rows[i]) ? `${year}\n${duration(rows[i].observed_hours)}` : year}};
  }
  const named = (words, wanted) => rows.some(wanted) && `${words}: ${labels.filter((_, i) => wanted(rows[i])).join(', ')}.`;
  return {
    title: `Hail days and rain by ${unit}, ${site.site}`, option, rows: known(rows),
    keys: [
      anyRated && {colour: HAIL_COLOUR, label: 'hail days'}, anyRated && {symbol: 'I', colour: INTERVAL_COLOUR, label: '95% interval'},
      rows.some(row => row && !isRated(row)) && {colour: UNRATED_COLOUR, label: 'hail days seen, with no rate'},
      {symbol: '●', colour: RAIN_COLOUR, label: 'rain'}],
    caption: sentences('Days with hail anywhere in range, and rain as a mean over that area.',
      anyRated && `Rates are for ${whole}.`,
      named('Observed too little for a rate', row => row && !isRated(row)), named('Not observed', row => !row),
      unit === 'year' && 'A trend may come from a change of the radar, and not of the weather.'),
  };
}

function hoursFigure(site) {
  const hours = Array.from({length: 24}, (_, i) => (DATA.dayStartHour + i) % 24);
  const rows = hours.map(hour => TABLES.daily_cycle.find(row => row.site === site.site && row.hour_utc === hour));
  const labels = hours.map(hour => String(hour).padStart(2, '0'));
  const offset = Math.round(site.lon / 15);
  const unobserved = rows.filter(row => !row).length;
  return {
    title: `Hail and rain by hour, ${site.site}`, rows: known(rows),
    option: cycleOption({
      labels, axisName: 'Hour (UTC)', hailName: 'Time with hail (%)', rainName: 'Rain (mm/h)',
      hail: rows.map(row => row ? 100 * row.hail_time_share : null), rain: rows.map(row => row?.rain_rate_mm_h ?? null),
      lines: i => !rows[i] ? [`${labels[i]} UTC`, 'Not observed'] : [
        `${labels[i]} UTC, about ${Math.floor(rows[i].solar_hour)} h solar time`,
        `Hail in range ${number(100 * rows[i].hail_time_share)}% of the time`,
        `Mean rain ${number(rows[i].rain_rate_mm_h)} mm/h`, `Observed for ${duration(rows[i].observed_hours)}`],
    }),
    keys: [{colour: HAIL_COLOUR, label: 'time with hail'}, {symbol: '●', colour: RAIN_COLOUR, label: 'rain'}],
    caption: sentences('Share of the observed time with hail anywhere in range, and the mean rain rate.',
      `Solar time here is about UTC ${offset < 0 ? '−' : '+'} ${Math.abs(offset)} h.`,
      unobserved > 0 && `Never observed: ${unobserved} of the 24 hours.`),
  };
}

function showCycles() {
  const chosenSite = bindRadars('site');
  const [first, last] = [smallest, largest].map(end => end(TABLES.site_years.map(row => row.year)));
  const years = Array.from({length: last - first + 1}, (_, i) => first + i);
  const [byMonth, byHour, byYear] = [chartIn('yearly'), chartIn('daily'), years.length > 1 && chartIn('years', 260)];
  byId('years').hidden = !byYear;
  watch(['radar'], () => {
    const site = chosenSite();
    const rowOf = (table, column, value) => table.find(row => row.site === site.site && row[column] === value);
    byMonth(daysFigure(site, 'month', MONTHS, MONTHS.map((_, i) => rowOf(TABLES.yearly_cycle, 'month', i + 1))));
    byHour(hoursFigure(site));
    if (byYear) byYear(daysFigure(site, 'year', years.map(String), years.map(year => rowOf(TABLES.site_years, 'year', year))));
  });
}
