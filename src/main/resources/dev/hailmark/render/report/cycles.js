// The yearly and daily cycles of one radar: hail as bars, rain as a line.
const HAIL_COLOUR = '#d9603b';
const RAIN_COLOUR = '#2463ab';

function cycleOption({labels, hail, rain, hailName, rainName, axisName, lines}) {
  const axis = (name, color, align) => ({type: 'value', name, min: 0, splitNumber: 4, alignTicks: align === 'right',
    nameTextStyle: {color, align, fontWeight: 600, padding: align === 'left' ? [0, 0, 0, -36] : [0, -44, 0, 0]},
    axisLabel: {formatter: number}, splitLine: {show: align === 'left'}});
  return {
    grid: {left: 42, right: 50, top: 34, bottom: 44},
    tooltip: tooltip('axis', items => lines(items[0].dataIndex)),
    xAxis: {type: 'category', data: labels, name: axisName, nameLocation: 'middle', nameGap: 26, axisTick: {show: false}},
    yAxis: [axis(hailName, HAIL_COLOUR, 'left'), axis(rainName, RAIN_COLOUR, 'right')],
    series: [
      {type: 'bar', data: hail, color: HAIL_COLOUR, barCategoryGap: '25%'},
      {type: 'line', data: rain, color: RAIN_COLOUR, yAxisIndex: 1, symbol: 'circle', symbolSize: 5, showAllSymbol: true},
    ],
  };
}

function intervalSeries(months) {
  return {
    type: 'custom', z: 3, silent: true, encode: {x: 0, y: [1, 2]},
    data: months.filter(row => row && row.hail_days_per_year !== null)
      .map(row => [row.month - 1, row.hail_days_per_year_low, row.hail_days_per_year_high]),
    renderItem(_, api) {
      const [[x, low], [, high]] = [1, 2].map(end => api.coord([api.value(0), api.value(end)]));
      const points = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return {type: 'polyline', shape: {points}, style: {stroke: '#7a3520', fill: 'none', opacity: 0.7}};
    },
  };
}

function drawYearlyCycle(chart, site) {
  const months = MONTHS.map((_, i) => TABLES.yearly_cycle.find(row => row.site === site.site && row.month === i + 1));
  const rated = months.some(row => row && row.hail_days_per_year !== null);
  const values = column => months.map(row => row?.[rated ? `${column}_per_year` : column] ?? null);
  const option = cycleOption({
    labels: MONTHS, hail: values('hail_days'), rain: values('rain_mm'), axisName: 'Month',
    hailName: rated ? 'Hail days' : 'Hail days seen', rainName: rated ? 'Rain (mm)' : 'Rain seen (mm)',
    lines: i => !months[i] ? [MONTHS[i], 'Not observed'] : [MONTHS[i],
      months[i].hail_days_per_year === null ? 'Too little observed for a rate'
        : `${number(months[i].hail_days_per_year)} hail days (${number(months[i].hail_days_per_year_low)} to `
          + `${number(months[i].hail_days_per_year_high)}) and ${number(months[i].rain_mm_per_year)} mm in a whole month`,
      `Seen: ${counted(months[i].hail_days, 'hail day')} and ${number(months[i].rain_mm)} mm in ${duration(months[i].observed_hours)}`],
  });
  option.yAxis[0].minInterval = rated ? 0 : 1;
  option.series.push(intervalSeries(months));
  draw(chart, option);
  const absent = MONTHS.filter((_, i) => values('hail_days')[i] === null);
  byId('yearly-caption').textContent = 'Days with hail anywhere in range, and rain as a mean over that area. '
    + (rated ? 'Per whole month, with 95% intervals. ' : 'As seen: too little was observed for rates. ')
    + (absent.length ? `${rated ? 'No rate' : 'Not observed'}: ${absent.join(', ')}.` : '');
}

function drawDailyCycle(chart, site) {
  const hours = Array.from({length: 24}, (_, i) => (DATA.dayStartHour + i) % 24);
  const rows = hours.map(hour => TABLES.daily_cycle.find(row => row.site === site.site && row.hour_utc === hour));
  const labels = hours.map(hour => String(hour).padStart(2, '0'));
  draw(chart, cycleOption({
    labels, axisName: 'Hour (UTC)', hailName: 'Time with hail (%)', rainName: 'Rain (mm/h)',
    hail: rows.map(row => row ? 100 * row.hail_time_share : null), rain: rows.map(row => row?.rain_rate_mm_h ?? null),
    lines: i => !rows[i] ? [`${labels[i]} UTC`, 'Not observed'] : [
      `${labels[i]} UTC, about ${Math.floor(rows[i].solar_hour)} h solar time`,
      `Hail in range ${number(100 * rows[i].hail_time_share)}% of the time`,
      `Mean rain ${number(rows[i].rain_rate_mm_h)} mm/h`, `Observed for ${duration(rows[i].observed_hours)}`],
  }));
  const offset = Math.round(site.lon / 15);
  const unobserved = rows.filter(row => !row).length;
  byId('daily-caption').textContent = 'Share of the observed time with hail anywhere in range, and the mean rain rate. '
    + `Solar time here is about UTC ${offset < 0 ? '−' : '+'} ${Math.abs(offset)} h. `
    + (unobserved ? `Never observed: ${unobserved} of the 24 hours.` : '');
}

function showCycles() {
  const [yearly, daily] = [chartIn('yearly'), chartIn('daily')];
  const hailDays = TABLES.sites.map(site => site.hail_days);
  byId('site').append(...TABLES.sites.map((site, i) => choice(site.site, i)));
  byId('site').value = hailDays.indexOf(largest(hailDays));
  byId('site').onchange = () => {
    drawYearlyCycle(yearly, TABLES.sites[byId('site').value]);
    drawDailyCycle(daily, TABLES.sites[byId('site').value]);
  };
  byId('site').onchange();
}
