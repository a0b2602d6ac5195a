// The parts of the page that are only text.
const MAP_CREDIT = 'Borders from Natural Earth. Towns from GeoNames (CC BY 4.0).';

/** What was counted, in one line. */
function scope() {
  const sites = TABLES.sites;
  const first = sites.map(site => site.first_volume).sort()[0].slice(0, 10);
  const last = sites.map(site => site.last_volume).sort().pop().slice(0, 10);
  const scheme = TABLES.settings.find(setting => setting.name === 'store_scheme');
  return [
    sites.length > 6 ? `${sites.length} radars` : sites.map(site => site.site).join(', '),
    first === last ? first : `${first} to ${last}`,
    DATA.ratedMonths.length < 12 && DATA.ratedMonths.map(month => MONTHS[month - 1]).join(', '),
    `${DATA.cellSizeDeg}° cells within ${DATA.maxRangeKm} km`,
    scheme && scheme.value.replace(/ \([0-9a-f]+\)$/, ''),
  ].filter(Boolean).join(' · ');
}

function showHeader() {
  const sites = TABLES.sites;
  const most = (column, unit = '') => {
    const value = rangeOf(column, WHOLE_RECORD).most;
    return value === null ? '–' : number(value) + unit;
  };
  byId('scope').textContent = scope();
  byId('headlines').append(...[
    [`${sites.length > 1 ? 'of radar time,' : 'seen in'} ${counted(sum(sites, 'volumes'), 'volume')}`, duration(sum(sites, 'observed_hours'))],
    ['hail events', number(DATA.eventCount)],
    ['most hail days in one cell', most('hail_days')],
    [`largest ${DATA.mesh}`, most('max_mesh_mm', ' mm')],
    ['most rain seen in one cell', most('rain_mm', ' mm')],
  ].map(definition));
  byId('terms').append(
    'A ', element('dfn', 'volume'), ' is one full scan by a radar, and an ', element('dfn', 'event'), ' one hailstorm. A ',
    element('dfn', 'hail day'), ` is a day, from ${String(DATA.dayStartHour).padStart(2, '0')} UTC, with hail in a cell of the map. A `,
    element('dfn', 'class'), ' is the kind of particle that fits an echo best. ',
    element('dfn', DATA.mesh), ' is the maximum expected size of hail, estimated from the echo above the freezing level.');
}

function showText() {
  const caveats = [...DATA.caveats];
  if (DATA.simulated) {
    document.title = `SIMULATED: ${document.title}`;
    Object.assign(byId('simulated'), {hidden: false, textContent: caveats.shift()});
    document.body.classList.add('simulated');
  }
  showHeader();
  byId('caveat-section').hidden = caveats.length === 0;
  byId('caveats').append(...caveats.map(caveat => element('li', linked(caveat))));
  byId('method').append(...DATA.method.map(paragraph => element('p', linked(paragraph))));
  byId('settings').append(...TABLES.settings.map(setting => definition([setting.name, setting.value])));
  byId('files').append(...[...DATA.files].sort().map(fileLink));
  byId('credit').textContent = `Made by hailmark, with Apache ECharts. ${MAP_CREDIT}`;
}
