// Spokes and spots: their marks on the map, and their tables.
const ARTEFACT_COLOUR = '#007c7c';
const MOST_SPOTS_LISTED = 15;

/** The point reached along a great circle, with the longitude running on past 180. */
function travel(site, azimuth, km) {
  const [lat, turn, arc] = [site.lat, azimuth, km / KM_PER_DEGREE].map(degrees => degrees * Math.PI / 180);
  const sine = Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * Math.sin(arc) * Math.cos(turn);
  const east = Math.atan2(Math.sin(turn) * Math.sin(arc) * Math.cos(lat), Math.cos(arc) - Math.sin(lat) * sine);
  return {lat: Math.asin(sine) * 180 / Math.PI, lon: mapLon(site.lon) + east * 180 / Math.PI};
}

function spokeOutline(spoke) {
  const site = TABLES.sites.find(each => each.site === spoke.site);
  const width = (spoke.to_azimuth - spoke.from_azimuth + 360) % 360;
  const arc = km => Array.from({length: width + 1}, (_, i) => travel(site, spoke.from_azimuth + i, km));
  return [...arc(spoke.from_range_km), ...arc(spoke.to_range_km).reverse()];
}

/** Outlines only, so that the cells beneath can still be read. */
function paintArtefacts(pen, port) {
  Object.assign(pen, {strokeStyle: ARTEFACT_COLOUR, lineWidth: 1.6});
  for (const spoke of TABLES.spokes.filter(each => TABLES.sites.some(site => site.site === each.site))) {
    trace(pen, port, spokeOutline(spoke));
    pen.closePath();
    pen.stroke();
  }
  for (const spot of TABLES.spots) {
    pen.beginPath();
    pen.arc(...port.pixelOf(spot), 4.5, 0, 2 * Math.PI);
    pen.stroke();
  }
}

const spotLine = spot => `Spot of ${spot.site}${spot.left_out ? ', left out' : ''}: `
  + `${counted(spot.hail_days, 'hail day')}, against ${number(spot.neighbour_hail_days)} around it`;

const artefactKeys = () => [
  TABLES.spokes.length > 0 && {symbol: '◁', colour: ARTEFACT_COLOUR, label: 'spoke: always too dry'},
  TABLES.spots.length > 0 && {symbol: '○', colour: ARTEFACT_COLOUR, label: 'spot: hail too often'},
];

function showArtefacts() {
  const {spokes, spots} = TABLES;
  const unsearched = TABLES.sites.map(site => site.site).filter(site => !DATA.searchedSites.includes(site));
  byId('artefact-caption').append(...linked(sentences(
    'Towers and trees cast spokes: sectors that are always too dry. Wind farms and other clutter make spots:'
      + ' cells with hail far more often than their neighbours.',
    DATA.searchedSites.length > 0 && `This record has ${counted(spokes.length, 'spoke')} and ${counted(spots.length, 'spot')}.`,
    spots.length > MOST_SPOTS_LISTED && `The ${MOST_SPOTS_LISTED} spots with most hail days are listed; spots.csv has all.`,
    unsearched.length > 0 && `The record is too short to tell for ${unsearched.length > 6
      ? counted(unsearched.length, 'radar') : unsearched.join(', ')}.`,
  )));
  const counts = row => row.left_out ? 'left out' : 'counted';
  fillTable(byId('spokes'), spokes, {
    'Spoke of': spoke => spoke.site,
    'Azimuth': spoke => `${spoke.from_azimuth}° to ${spoke.to_azimuth}°`,
    'From range': spoke => `${number(spoke.from_range_km)} km`,
    'Rain, against its sides': spoke => `${Math.round(100 * spoke.rain_ratio)}%`,
    'In the figures': counts,
  });
  fillTable(byId('spots'), [...spots].sort((a, b) => b.hail_days - a.hail_days).slice(0, MOST_SPOTS_LISTED), {
    'Spot of': spot => spot.site,
    'Cell': spot => place(spot.lat, spot.lon),
    'Hail days': spot => number(spot.hail_days),
    'Hail days around it': spot => number(spot.neighbour_hail_days),
    'In the figures': counts,
  });
}
