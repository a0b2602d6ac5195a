// How often each class occurs, by month and by height.
const TOP_SHOWN_M = 20000;
const WEIGHT = 'area_hours_km2';
const WEIGHTING = 'Each gate of the radar counts by the ground that it covers, times the time that its volume stands for.';
const NO_PROFILES = 'There is no such echo, or an earlier release stored its volumes without areas.';

/** The rows of the chosen radar, or of all. A site of null says that they are together. */
async function ofChosenRadars(table) {
  const site = byId('all-radars').checked ? null : byId('class-site').value;
  const sites = site === null ? TABLES.sites.map(each => each.site) : [site];
  const rows = (await Promise.all(sites.map(each => unpack(`${table} ${each}`)))).flat();
  return {site, name: site ?? 'all radars', rows};
}

/** The bottoms of the bands, from sea level or below up to the highest echo. */
function heightBands(rows, depthM) {
  const heights = [0, ...distinct(rows.map(row => row.height_band_m))];
  const [bottom, top] = [smallest(heights), Math.min(TOP_SHOWN_M - depthM, largest(heights))];
  return Array.from({length: (top - bottom) / depthM + 1}, (_, i) => bottom + i * depthM);
}

const bandInWords = (m, depthM) => `${m / 1000} to ${(m + depthM) / 1000} km`;
const aboveTop = rows => rows.some(row => row.height_band_m >= TOP_SHOWN_M) && `Echo above ${TOP_SHOWN_M / 1000} km is not drawn.`;

/** An unseen axis that places bins of one width, and one that is labelled at their edges. */
const binAxes = (name, lows, width, position) => [
  {type: 'category', data: lows, show: false},
  namedAxis(name, {type: 'value', position, min: lows[0], max: Number((lows.at(-1) + width).toFixed(6)), splitLine: {show: false},
    axisTick: {show: true}, axisLine: {show: true, onZero: false}, axisPointer: {show: false},
    axisLabel: {formatter: number, showMinLabel: lows[0] === 0, showMaxLabel: false}}),
];

const heightAxes = (bands, depthM) => binAxes('Height above sea level (km)', bands.map(m => m / 1000), depthM / 1000, 'left');

/** Stacked shares, a bar for each value of a column. Series go unnamed, since names are users' text. */
function classShares(rows, classes, column, bars, nameOf) {
  const groups = groupBy(rows, row => row[column]);
  const amounts = bars.map(bar => {
    const own = groups.get(bar) ?? [];
    const [total, byClass] = [sum(own, WEIGHT), groupBy(own, row => row.class)];
    return classes.map(each => sum(byClass.get(each.class) ?? [], WEIGHT)).map((amount, i) => (
      {[column]: bar, class: classes[i].class, [WEIGHT]: sevenDigits(amount), share: total > 0 ? sevenDigits(amount / total) : null}));
  });
  return {
    // The share of class_frequency.csv is of all echo.
    rows: amounts.flat().filter(row => row.share > 0)
      .map(({share, ...row}) => ({...row, [byId('non-weather').checked ? 'share' : 'share_of_weather']: share})),
    keys: classes.map(each => ({colour: each.colour, label: each.name})),
    option: {
      grid: {left: 52, right: 18, top: 12, bottom: 44},
      tooltip: {...tooltip('axis', ([{dataIndex}]) => [nameOf(bars[dataIndex]), !groups.has(bars[dataIndex]) && 'No echo, or not observed',
        ...amounts[dataIndex].map(({share}, i) => share > 0 && keyElement({colour: classes[i].colour, label: `${classes[i].name}: ${number(100 * share)}%`}))]),
      axisPointer: {axis: column === 'month' ? 'x' : 'y'}},
      series: classes.map((each, i) => ({type: 'bar', stack: 'all', color: each.colour, barCategoryGap: '12%',
        emphasis: {disabled: true}, data: amounts.map(bar => bar[i].share === null ? null : 100 * bar[i].share)})),
    },
  };
}

async function classFigures() {
  const {site, name, rows: all} = await ofChosenRadars('class_frequency');
  const present = new Set(all.map(row => row.class));
  const classes = TABLES.classes.filter(each => present.has(each.class) && (byId('non-weather').checked || each.phase !== 'non_weather'));
  const rows = all.filter(row => classes.some(each => each.class === row.class));
  const echo = byId('non-weather').checked ? 'all echo' : 'the weather echo';
  const shareAxis = namedAxis(`Share of ${echo} (%)`, {type: 'value', min: 0, max: 100});
  const month = Number(byId('class-month').value) || null;
  const ofMonth = rows.filter(row => month === null || row.month === month);
  const bands = heightBands(rows, DATA.bandDepthM);
  const byMonth = classShares(rows, classes, 'month', MONTHS.map((_, i) => i + 1), each => MONTH_NAMES[each - 1]);
  const byHeight = classShares(ofMonth, classes, 'height_band_m', bands, m => bandInWords(m, DATA.bandDepthM));
  return [{
    title: `Classes by month, ${name}`, keys: byMonth.keys, rows: byMonth.rows.map(row => ({site, ...row})),
    option: {...byMonth.option, xAxis: namedAxis('Month', {type: 'category', data: MONTHS}), yAxis: {...shareAxis, nameGap: 34}},
    caption: rows.length === 0 ? NO_PROFILES : `Over all heights and ranges. ${WEIGHTING}`,
  }, {
    title: `Classes by height, ${name}, ${month ? MONTH_NAMES[month - 1] : 'all months'}`,
    keys: byHeight.keys, rows: byHeight.rows.map(row => ({site, month, ...row})),
    option: {...byHeight.option, xAxis: shareAxis, yAxis: heightAxes(bands, DATA.bandDepthM)},
    caption: ofMonth.length === 0 ? NO_PROFILES
      : sentences('Each height adds up to 100%, however little echo it has. Hail aloft is not hail on the ground.', aboveTop(ofMonth)),
  }];
}

function showClasses() {
  const charts = [chartIn('class-months'), chartIn('class-heights')];
  const months = distinct(TABLES.yearly_cycle.map(row => row.month)).sort((a, b) => a - b);
  bindRadars('class-site');
  bindSelect('class-month', 'month', [['Heights in all months', 0], ...months.map(month => [`Heights in ${MONTH_NAMES[month - 1]}`, month])]);
  bindCheckbox('non-weather');
  bindCheckbox('all-radars').parentElement.hidden = TABLES.sites.length === 1;
  return watch(['radar', 'all-radars', 'month', 'non-weather'], async () => {
    byId('class-site').disabled = byId('all-radars').checked;
    (await classFigures()).forEach((figure, i) => charts[i](figure));
  });
}
