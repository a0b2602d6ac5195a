// One radar's ZDR offset through time, over the evidence for it. Only --zdr-offset auto has any.
const ZDR_SERIES = [
  {name: 'Light rain', column: 'light_rain_db', color: '#5b9bd9', symbol: 'circle', sign: '●'},
  {name: 'Dry snow', column: 'dry_snow_db', color: '#c98ac0', symbol: 'diamond', sign: '◆'},
];
const OFFSET_COLOUR = '#1d2733';
const UNCALIBRATED_COLOUR = '#eceff3';
const DAY_MS = 864e5;

const decibels = value => `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(2)} dB`;

function zdrTip(row) {
  return [row.first === row.last ? row.first : `${row.first} to ${row.last}`,
    row.calibrated ? `Offset ${decibels(row.offset_db)}, from ${counted(row.evidence_days, 'day')}` : 'Too little evidence',
    ...ZDR_SERIES.map(({name, column}) => row[column] !== null && `${name} ${decibels(row[column])}`),
    row.after_step && 'After a step'];
}

/** A level stretch for each row, and no line across days that have no volumes. */
function offsetLine(rows) {
  return rows.flatMap((row, i) => {
    const [start, end] = [Date.parse(row.first), Date.parse(row.last) + DAY_MS];
    const gap = i > 0 && start > Date.parse(rows[i - 1].last) + DAY_MS;
    return [...gap ? [[start, null]] : [], [start, row.offset_db], [end, row.offset_db]];
  });
}

function zdrFigure(site) {
  const rows = TABLES.zdr_offsets.filter(row => row.site === site);
  const middle = row => (Date.parse(row.first) + Date.parse(row.last) + DAY_MS) / 2;
  const steps = rows.filter(row => row.after_step);
  const option = {
    useUTC: true,
    grid: {left: 46, right: 24, top: 34, bottom: 28},
    tooltip: tooltip('axis', items => zdrTip(rows[items.find(item => item.seriesIndex === 0).dataIndex])),
    xAxis: {type: 'time', minInterval: DAY_MS, axisLabel: {hideOverlap: true,
      formatter: {year: '{yyyy}', month: '{MMM}', day: '{MMM} {d}', hour: '', none: ''}}},
    yAxis: {type: 'value', name: 'dB', nameTextStyle: {align: 'right', padding: [0, 8, 0, 0]}},
    series: [
      // Unseen: it gives every row a tooltip, with or without evidence of its own.
      {type: 'scatter', symbolSize: 0, data: rows.map(row => [middle(row), row.offset_db])},
      ...ZDR_SERIES.map(({name, column, color, symbol}) => ({
        type: 'scatter', name, color, symbol, symbolSize: 6, data: rows.map(row => [middle(row), row[column]])})),
      {type: 'line', name: 'Offset', color: OFFSET_COLOUR, z: 3, symbol: 'none', tooltip: {show: false}, data: offsetLine(rows),
        markLine: {silent: true, symbol: 'none', label: {show: false}, lineStyle: {color: SOFT_INK},
          data: steps.map(row => ({xAxis: Date.parse(row.first)}))},
        markArea: {silent: true, itemStyle: {color: UNCALIBRATED_COLOUR},
          data: rows.filter(row => !row.calibrated).map(row => [{xAxis: Date.parse(row.first)}, {xAxis: Date.parse(row.last) + DAY_MS}])}},
    ],
  };
  const uncalibrated = rows.some(row => !row.calibrated);
  return {
    title: `ZDR offset, ${site}`, option, rows,
    keys: [{symbol: '—', colour: OFFSET_COLOUR, label: 'offset'},
      ...ZDR_SERIES.map(({name, color, sign}) => ({symbol: sign, colour: color, label: name.toLowerCase()})),
      uncalibrated && {colour: UNCALIBRATED_COLOUR, label: 'too little evidence'}],
    caption: rows.length === 0 ? 'This radar has no offsets.' : sentences(
      'ZDR, the differential reflectivity, tells flat drops from round hail, so a bias in it changes how much hail is found.',
      'The line is the offset that was subtracted from it. The dots are the bias that',
      `${rows.every(row => row.first === row.last) ? 'each day’s' : 'a few days’'} own light rain and dry snow showed.`,
      steps.length > 0 && `Dashes mark a step in calibration: ${steps.map(row => row.first).join(', ')}.`,
      uncalibrated && 'Grey days had too little evidence, and got no offset.'),
  };
}

function showZdr() {
  if (!TABLES.zdr_offsets?.length) return;
  byId('zdr-section').hidden = false;
  const [chosenSite, draw] = [bindRadars('zdr-site'), chartIn('zdr')];
  watch(['radar'], () => draw(zdrFigure(chosenSite().site)));
}
