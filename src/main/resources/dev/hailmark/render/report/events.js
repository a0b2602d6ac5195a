// The table of events. It sorts, and an event that is chosen goes onto the map.
const FIRST_EVENTS = 10;

const hoursOf = event => (Date.parse(event.end_time) - Date.parse(event.start_time)) / 3.6e6;

/** Those with a key can be sorted by. */
const EVENT_COLUMNS = [
  {heading: 'Start (UTC)', id: 'start', key: event => Date.parse(event.start_time),
    cell: event => element('button', minuteOf(event.start_time), {className: 'link', title: 'Show on the map'})},
  {heading: `${DATA.mesh} (mm)`, id: 'mesh', key: event => event.max_mesh_mm, cell: event => event.max_mesh_mm?.toFixed(1) ?? '–'},
  {heading: 'Area (km²)', id: 'area', key: event => event.area_km2, cell: event => number(event.area_km2)},
  {heading: 'Lasted', id: 'time', key: hoursOf, cell: event => hoursOf(event) === 0 ? 'seen once' : duration(hoursOf(event))},
  {heading: 'Track (km)', id: 'length', key: event => event.length_km, cell: event => number(event.length_km)},
  {heading: 'Size class', cell: event => event.hail_size ?? '–'},
  {heading: 'Severe', cell: event => event.severe ? 'yes' : 'no'},
  {heading: 'Centre', cell: event => element('span', bearings(event) ?? place(event.lat, event.lon), {title: place(event.lat, event.lon)})},
  {heading: 'Radars', cell: event => event.sites.replaceAll(',', ', ')},
];

const chosenEvent = () => TABLES.events.find(event => event.event_id === view.get('event'));
const sortColumn = () => EVENT_COLUMNS.find(column => column.id === view.get('sort')) ?? EVENT_COLUMNS.find(column => column.id === 'area');
const isRising = () => view.get('order') === 'rising';

/** What is unknown comes last either way. */
function sortedEvents() {
  const {key} = sortColumn();
  return [...TABLES.events].sort((a, b) => (key(a) === null) - (key(b) === null) || (key(a) - key(b)) * (isRising() ? 1 : -1));
}

function eventHeading(column) {
  const sort = () => change({sort: column.id, order: column === sortColumn() && !isRising() ? 'rising' : null});
  return element('th', column.key ? element('button', column.heading, {className: 'link', title: 'Sort by this', onclick: sort}) : column.heading);
}

function eventRow(event) {
  return Object.assign(tableRow('td', EVENT_COLUMNS.map(column => column.cell(event))),
    {className: event === chosenEvent() ? 'chosen' : '', onclick: () => goToMap({event: event.event_id})});
}

function showEvents() {
  const listed = TABLES.events.length;
  byId('events-caption').append(...linked(listed === 0 ? 'No hail was seen.' : sentences(
    'Choose an event to see it on the map, or a heading to sort.',
    listed < DATA.eventCount && `Of ${number(DATA.eventCount)} events, the table has ${listed}: `
      + `the first ${DATA.listedEvents} by ${DATA.mesh}, by area, by time and by track.`,
    'The whole catalogue is in events.csv.',
    `The size class is ${SIZE_CLASSES}. It is a second opinion, from the lowest beam alone, so it can differ from ${DATA.mesh}, which is the size to quote.`,
    `An event is severe from ${DATA.severeMm} mm of ${DATA.mesh}. Where the radar saw only part of a storm’s height,`,
    `${DATA.mesh} is too low or missing, and the size class can make it severe.`)));
  const [headings, body] = [EVENT_COLUMNS.map(eventHeading), element('tbody')];
  byId('events').append(element('thead', element('tr', headings)), body);
  byId('events').hidden = listed === 0;
  byId('more-events').hidden = listed <= FIRST_EVENTS;
  watch(['sort', 'order', 'event', 'events'], () => {
    const showsAll = view.get('events') === 'all';
    headings.forEach((heading, i) => heading.ariaSort = EVENT_COLUMNS[i] !== sortColumn() ? null : isRising() ? 'ascending' : 'descending');
    body.replaceChildren(...sortedEvents().slice(0, showsAll ? listed : FIRST_EVENTS).map(eventRow));
    Object.assign(byId('more-events'), {textContent: showsAll ? `Show only ${FIRST_EVENTS}` : `Show all ${listed}`,
      onclick: () => change({events: showsAll ? null : 'all'})});
  });
}
