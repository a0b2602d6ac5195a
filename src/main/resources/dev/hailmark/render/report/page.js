// Shared helpers, and the parts of the page that are text. Data only ever becomes text nodes.
const DATA = JSON.parse(document.getElementById('data').textContent);
const TABLES = Object.fromEntries(Object.entries(DATA.tables).map(([name, table]) => [
  name, table.values.map(row => Object.fromEntries(table.columns.map((column, i) => [column, row[i]])))]));
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SOFT_INK = '#5a6675';

const byId = id => document.getElementById(id);
const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
const largest = values => values.reduce((most, value) => Math.max(most, value), -Infinity);
const smallest = values => values.reduce((least, value) => Math.min(least, value), Infinity);
const known = values => values.filter(value => value !== null && value !== undefined);
const minuteOf = time => time.slice(0, 16).replace('T', ' ');
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
// ECharts reads braces in a label as its own markup, even when a function returns them.
const shortName = name => (name.length > 16 ? name.slice(0, 15) + '…' : name).replace(/[{}]/g, '');

function element(tag, children = [], properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...[children].flat());
  return node;
}

/** Three significant digits, but whole numbers in full. */
function number(value) {
  if (value === null || value === undefined) return '–';
  const digits = Math.abs(value) >= 100 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 3};
  return value.toLocaleString('en-US', digits);
}

function duration(hours) {
  if (hours < 2) return `${number(hours * 60)} min`;
  return hours < 72 ? `${number(hours)} h` : `${number(hours / 24)} days`;
}

function place(lat, lon) {
  const degrees = value => Math.abs(value).toFixed(3).replace(/0$/, '');
  return `${degrees(lat)}° ${lat < 0 ? 'S' : 'N'}, ${degrees(lon)}° ${lon < 0 ? 'W' : 'E'}`;
}

const tip = lines => element('div', lines.filter(Boolean).map(line => element('div', line)), {className: 'tip'});
const tooltip = (trigger, lines) => ({trigger, confine: true, transitionDuration: 0, formatter: item => tip(lines(item))});
const choice = (label, value) => element('option', label, {value});
const definition = ([term, value]) => element('div', [element('dt', term), element('dd', value)]);

function swatch(colour, label) {
  const box = element('i');
  box.style.backgroundColor = colour;
  return element('span', [box, label], {className: 'swatch'});
}

function chartIn(id) {
  const chart = echarts.init(byId(id));
  addEventListener('resize', () => chart.resize());
  return chart;
}

function draw(chart, option) {
  chart.setOption({animation: false, textStyle: {fontFamily: getComputedStyle(document.body).fontFamily}, ...option}, true);
}

function fillTable(id, rows, columns) {
  const line = (tag, cells) => element('tr', cells.map(cell => element(tag, cell)));
  byId(id).hidden = rows.length === 0;
  byId(id).append(
    element('thead', line('th', Object.keys(columns))),
    element('tbody', rows.map(row => line('td', Object.values(columns).map(cell => cell(row))))));
}

function showHeader() {
  const sites = TABLES.sites;
  const first = sites.map(site => site.first_volume).sort()[0].slice(0, 10);
  const last = sites.map(site => site.last_volume).sort().pop().slice(0, 10);
  const scheme = TABLES.settings.find(setting => setting.name === 'store_scheme');
  byId('scope').textContent = [
    sites.length > 6 ? `${sites.length} radars` : sites.map(site => site.site).join(', '),
    first === last ? first : `${first} to ${last}`,
    DATA.ratedMonths.length < 12 && DATA.ratedMonths.map(month => MONTHS[month - 1]).join(', '),
    `${DATA.cellSizeDeg}° cells within ${DATA.maxRangeKm} km`,
    scheme && scheme.value.replace(/ \([0-9a-f]+\)$/, ''),
  ].filter(Boolean).join(' · ');
  const most = (column, unit = '') => {
    const values = known(TABLES.overall.map(cell => cell[column]));
    return values.length ? number(largest(values)) + unit : '–';
  };
  byId('headlines').append(...[
    [`${sites.length > 1 ? 'of radar time,' : 'seen in'} ${counted(sum(sites, 'volumes'), 'volume')}`, duration(sum(sites, 'observed_hours'))],
    ['hail events', number(DATA.eventCount)],
    ['most hail days in one cell', most('hail_days')],
    [`largest ${DATA.mesh}`, most('max_mesh_mm', ' mm')],
    ['most rain seen in one cell', most('rain_mm', ' mm')],
  ].map(definition));
}

function showEvents() {
  const shown = TABLES.events.length;
  byId('events-caption').textContent = shown === 0 ? 'No hail was seen.'
    : (shown < DATA.eventCount ? `The ${shown} widest of ${number(DATA.eventCount)} events.` : 'Widest first.')
      + ' The whole catalogue is in events.csv.';
  fillTable('events', TABLES.events, {
    'Start (UTC)': event => minuteOf(event.start_time),
    'Lasted': event => event.end_time === event.start_time ? 'seen once'
      : duration((Date.parse(event.end_time) - Date.parse(event.start_time)) / 3.6e6),
    'Centre': event => place(Number(event.lat.toFixed(2)), Number(event.lon.toFixed(2))),
    'Area (km²)': event => number(event.area_km2),
    [`${DATA.mesh} (mm)`]: event => event.max_mesh_mm?.toFixed(0) ?? '–',
    'Size class': event => event.hail_size ?? '–',
    'Severe': event => event.severe ? 'yes' : 'no',
    'Radars': event => event.sites.replaceAll(',', ', '),
  });
}

function showText() {
  const caveats = [...DATA.caveats];
  if (DATA.simulated) {
    document.title = `SIMULATED: ${document.title}`;
    Object.assign(byId('simulated'), {hidden: false, textContent: caveats.shift()});
  }
  showHeader();
  showEvents();
  byId('caveat-section').hidden = caveats.length === 0;
  byId('caveats').append(...caveats.map(caveat => element('li', caveat)));
  byId('method').append(...DATA.method.map(paragraph => element('p', paragraph)));
  byId('settings').append(...TABLES.settings.map(setting => definition([setting.name, setting.value])));
}
