// How often each class occurs, by month and by height.
const TOP_SHOWN_M = 20000;

/** Stacked shares, a bar for each group of rows. Series go unnamed, since names are users' text. */
function shareOption(groups, classes, titles) {
  const shares = groups.map(rows => {
    const total = sum(rows, 'area_hours_km2');
    return classes.map(each => total ? 100 * sum(rows.filter(row => row.class === each.class), 'area_hours_km2') / total : null);
  });
  return {
    grid: {left: 48, right: 18, top: 12, bottom: 44},
    tooltip: tooltip('axis', ([{dataIndex}]) => [titles[dataIndex], groups[dataIndex].length === 0 && 'No echo, or not observed',
      ...classes.map((each, i) => shares[dataIndex][i] > 0 && swatch(each.colour, `${each.name}: ${number(shares[dataIndex][i])}%`))]),
    series: classes.map((each, i) => ({type: 'bar', stack: 'all', color: each.colour, barCategoryGap: '12%',
      emphasis: {disabled: true}, data: shares.map(bar => bar[i])})),
  };
}

function drawClasses(byMonth, byHeight) {
  const classes = TABLES.classes.filter(each => (byId('non-weather').checked || each.phase !== 'non_weather')
    && TABLES.class_frequency.some(row => row.class === each.class));
  const rows = TABLES.class_frequency.filter(row => classes.some(each => each.class === row.class));
  const axis = (name, more) => ({name, nameLocation: 'middle', nameGap: 28, axisTick: {show: false}, ...more});
  const shareAxis = axis('Share of the echo (%)', {type: 'value', min: 0, max: 100});
  draw(byMonth, {
    ...shareOption(MONTHS.map((_, i) => rows.filter(row => row.month === i + 1)), classes, MONTHS),
    xAxis: axis('Month', {type: 'category', data: MONTHS}), yAxis: {...shareAxis, nameGap: 32},
  });

  const heights = rows.map(row => row.height_band_m);
  const bands = [];
  for (let m = smallest([0, ...heights]); m <= Math.min(TOP_SHOWN_M, largest([0, ...heights])); m += DATA.bandDepthM) {
    bands.push(m);
  }
  const month = Number(byId('class-month').value);
  draw(byHeight, {
    ...shareOption(bands.map(m => rows.filter(row => row.height_band_m === m && (!month || row.month === month))),
      classes, bands.map(m => `${m / 1000} to ${(m + DATA.bandDepthM) / 1000} km`)),
    xAxis: shareAxis,
    yAxis: axis('Height above sea level (km)', {type: 'category', data: bands.map(m => m / 1000),
      axisLabel: {interval: i => bands[i] % (bands.length > 16 ? 2000 : 1000) === 0, verticalAlign: 'top'}}),
  });
  byId('class-legend').replaceChildren(
    ...(classes.length ? classes.map(each => swatch(each.colour, each.name)) : ['There was no such echo.']));
}

function showClasses() {
  const charts = [chartIn('class-months'), chartIn('class-heights')];
  const months = [...new Set(TABLES.class_frequency.map(row => row.month))];
  byId('class-month').append(
    choice('Heights in all months', 0), ...months.map(month => choice(`Heights in ${MONTHS[month - 1]}`, month)));
  byId('class-month').onchange = byId('non-weather').onchange = () => drawClasses(...charts);
  drawClasses(...charts);
}
