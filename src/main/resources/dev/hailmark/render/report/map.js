// The map: cells on a plate carrée that is true to scale at its middle latitude.
const QUANTITIES = {
  hail_days_per_year: {title: 'Hail days per year', unit: 'days per year', ramp: 'hail'},
  severe_hail_days_per_year: {title: 'Severe hail days per year', unit: 'days per year', ramp: 'hail'},
  hail_days: {title: 'Hail days seen', unit: 'days', ramp: 'hail', whole: true},
  severe_hail_days: {title: 'Severe hail days seen', unit: 'days', ramp: 'hail', whole: true},
  agreement: {title: 'Where the classes and MESH agree', unit: 'most days with hail are by', kinds: AGREEMENT_KINDS, compares: true},
  ...Object.fromEntries(AGREEMENT_KINDS.map(({column, label}) => [column,
    {title: `Days with hail by ${label}`, unit: 'days', ramp: 'hail', whole: true, compares: true}])),
  hail_hours: {title: 'Time with hail', unit: 'hours', ramp: 'hail'},
  max_mesh_mm: {title: `Largest ${DATA.mesh}`, unit: 'mm', ramp: 'hail', missing: 'no MESH'},
  max_size_mm: {title: 'Largest size of a hail day', unit: `mm of ${DATA.mesh}`, ramp: 'hail', missing: 'no hail with a size'},
  ...Object.fromEntries([20, 30, 40, 50].flatMap(mm => [
    [`hail_days_${mm}mm_per_year`, {title: `Days per year with ${DATA.mesh} of ${mm} mm or more`, unit: 'days per year', ramp: 'hail'}],
    [`hail_days_${mm}mm`, {title: `Days seen with ${DATA.mesh} of ${mm} mm or more`, unit: 'days', ramp: 'hail', whole: true}]])),
  ...Object.fromEntries(DATA.tables.shortfalls.columns.map(column => [column,
    {title: `Size that returns every ${column.split('_')[1]} years`, unit: `mm of ${DATA.mesh}`, ramp: 'hail', missing: 'too little to tell', returns: true}])),
  rain_mm_per_year: {title: 'Rain per year', unit: 'mm per year', ramp: 'rain'},
  rain_mm: {title: 'Rain seen', unit: 'mm', ramp: 'rain'},
  wet_hours_per_year: {title: 'Wet hours per year', unit: 'hours per year', ramp: 'rain'},
  wet_hours: {title: 'Wet hours seen', unit: 'hours', ramp: 'rain'},
  observed_hours: {title: 'Observed time', unit: 'hours', ramp: 'radar'},
  beam_height_m: {title: 'Beam height', unit: 'm above sea level', ramp: 'radar'},
  beam_above_ground_m: {title: 'Beam height above the ground', unit: 'm', ramp: 'radar', missing: 'no terrain', ofTerrain: true},
  blocked_percent: {title: 'Blockage of the lowest sweep', unit: '% of the beam', ramp: 'terrain', missing: 'no terrain', ofTerrain: true, top: 100},
};
for (const cell of [...TABLES.overall, ...TABLES.by_season, ...TABLES.blockage]) {
  cell.blocked_percent = cell.blocked_share === null ? null : Math.round(100 * cell.blocked_share);
}
const SHORTFALLS = new Map(TABLES.overall.map((cell, i) => [cell, TABLES.shortfalls[i]]));
const SEASONS = {All: '', DJF: 'December to February', MAM: 'March to May', JJA: 'June to August', SON: 'September to November'};
const KM_PER_DEGREE = 111.2;
const OUTLINE_STYLES = {
  countries: {areaColor: '#ebe9e2', line: {stroke: '#39424e', lineWidth: 1.1}},
  subunits: {areaColor: '#ebe9e2', line: {stroke: '#5a6675', lineWidth: 0.7}},
  lakes: {areaColor: '#dfeaf3', line: {stroke: '#7fa3bf', lineWidth: 0.6}},
};

/** The view is cut in the widest gap between radars, so one on the date line stays whole. */
const MIDDLE_LON = (() => {
  const lons = TABLES.sites.map(site => site.lon).sort((a, b) => a - b);
  const gaps = lons.map((lon, i) => (lons[i + 1] ?? lons[0] + 360) - lon);
  const widest = gaps.indexOf(largest(gaps));
  return lons[widest] + gaps[widest] / 2 - 180;
})();
const turnsTo = lon => 360 * Math.round((MIDDLE_LON - lon) / 360);
const mapLon = lon => lon + turnsTo(lon);
const cellsOf = season => season === 'All' ? TABLES.overall : TABLES.by_season.filter(cell => cell.season === season);

const OUTLINES = DATA.borders.map(({layer, points}) => {
  const lons = points.map(point => point[0]);
  const shift = turnsTo((smallest(lons) + largest(lons)) / 2);
  return {layer, points: points.map(([lon, lat]) => [lon + shift, lat])};
});

/** A 1-2-1 mean over the neighbours that have a value. It never fills a masked cell. */
function smoothed(cells, values) {
  const keyOf = (cell, north, east) =>
    `${Math.floor(cell.lat / DATA.cellSizeDeg) + north} ${Math.floor(mapLon(cell.lon) / DATA.cellSizeDeg) + east}`;
  const valueAt = new Map(cells.map((cell, i) => [keyOf(cell, 0, 0), values[i]]));
  return cells.map((cell, i) => {
    let total = 0;
    let weights = 0;
    for (const north of [-1, 0, 1]) {
      for (const east of [-1, 0, 1]) {
        const value = valueAt.get(keyOf(cell, north, east)) ?? null;
        const weight = value === null ? 0 : (north ? 1 : 2) * (east ? 1 : 2);
        total += weight * value;
        weights += weight;
      }
    }
    return values[i] === null ? null : total / weights;
  });
}

function cellLines(cell, column) {
  const quantity = QUANTITIES[column];
  const value = quantity.kinds ? cell[column]?.label ?? 'no hail by either'
    : cell[column] === null ? quantity.missing ?? 'too little observed' : `${number(cell[column])} ${quantity.unit}`;
  if (cell.observed_hours === undefined) {
    return [`${quantity.title}: ${value}`, place(cell.lat, cell.lon), `Hidden from ${cell.site} by terrain, and never observed`];
  }
  return [
    `${quantity.title}: ${value}`,
    cell[column] !== null && `${column}_low` in cell
      && `95% interval ${number(cell[`${column}_low`])} to ${number(cell[`${column}_high`])}`,
    quantity.returns && cell[column] === null && `Because ${DATA.shortfallReasons[SHORTFALLS.get(cell)[column]]}`,
    quantity.compares && agreementLine([cell]),
    place(cell.lat, cell.lon),
    `${counted(cell.hail_days, 'hail day')} (${cell.severe_hail_days} severe), ${number(cell.rain_mm)} mm of rain`,
    `Observed for ${duration(cell.observed_hours)}, beam at ${number(cell.beam_height_m)} m`,
  ];
}

function cellSeries(cells, column, colours) {
  const half = DATA.cellSizeDeg / 2;
  return {
    type: 'custom', coordinateSystem: 'geo', z: 2, progressive: 0,
    data: cells.map(cell => [mapLon(cell.lon), cell.lat]),
    tooltip: tooltip('item', item => cellLines(cells[item.dataIndex], column)),
    renderItem({dataIndex}, api) {
      const [lon, lat] = [mapLon(cells[dataIndex].lon), cells[dataIndex].lat];
      // Whole pixels, or seams show between neighbours.
      const [x, y] = api.coord([lon - half, lat + half]).map(Math.floor);
      const [right, bottom] = api.coord([lon + half, lat - half]).map(Math.ceil);
      return {
        type: 'rect', shape: {x, y, width: right - x, height: bottom - y},
        style: {fill: colours[dataIndex]}, emphasis: {style: {stroke: '#000', lineWidth: 1.5}},
      };
    },
  };
}

function outlineSeries() {
  return {
    type: 'custom', coordinateSystem: 'geo', z: 3, silent: true, progressive: 0,
    data: OUTLINES.map(outline => outline.points[0]),
    renderItem: ({dataIndex}, api) => ({
      type: 'polyline', shape: {points: OUTLINES[dataIndex].points.map(point => api.coord(point))},
      style: {fill: 'none', ...OUTLINE_STYLES[OUTLINES[dataIndex].layer].line},
    }),
  };
}

/** Parallels and meridians at a spacing that suits the zoom, labelled at the edges of the view. */
function graticuleSeries() {
  return {
    type: 'custom', coordinateSystem: 'geo', z: 4, silent: true, data: [[MIDDLE_LON, 0]],
    renderItem(_, api) {
      const [[x0, y0], [x1, y1]] = [api.coord([0, 0]), api.coord([1, 1])];
      const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30].find(size => size * (x1 - x0) > 75) ?? 60;
      const [width, height] = [api.getWidth(), api.getHeight()];
      const children = [];
      const mark = (shape, degrees, sides, position) => children.push(
        {type: 'line', shape, style: {stroke: '#1c253018', lineWidth: 1}},
        {type: 'text', style: {text: `${Number(Math.abs(degrees).toFixed(1))}° ${sides[degrees < 0 ? 1 : 0]}`,
          fill: SOFT_INK, fontSize: 11, verticalAlign: 'bottom', ...position}});
      for (let n = Math.ceil(-x0 / (x1 - x0) / step), x; (x = x0 + n * step * (x1 - x0)) < width; n++) {
        mark({x1: x, y1: 0, x2: x, y2: height}, ((n * step + 180) % 360 + 360) % 360 - 180, 'EW', {x: x + 3, y: height - 4});
      }
      for (let n = Math.ceil((height - 24 - y0) / (y1 - y0) / step), y; (y = y0 + n * step * (y1 - y0)) > 12; n++) {
        if (Math.abs(n * step) <= 90) mark({x1: 0, y1: y, x2: width, y2: y}, n * step, 'NS', {x: 4, y: y - 2});
      }
      return {type: 'group', children, $mergeChildren: false};
    },
  };
}

function siteSeries() {
  const sites = TABLES.sites;
  return {
    type: 'scatter', coordinateSystem: 'geo', z: 5, symbol: 'triangle', symbolSize: 11,
    itemStyle: {color: '#1c2530', borderColor: '#fff', borderWidth: 1.5, opacity: 1},
    label: {show: true, position: 'right', color: '#1c2530', fontWeight: 600, textBorderColor: '#fff',
      textBorderWidth: 3, formatter: item => shortName(sites[item.dataIndex].site)},
    labelLayout: {hideOverlap: true},
    data: sites.map(site => [mapLon(site.lon), site.lat]),
    tooltip: tooltip('item', ({dataIndex}) => [sites[dataIndex].site, place(sites[dataIndex].lat, sites[dataIndex].lon),
      `${counted(sites[dataIndex].volumes, 'volume')}, ${counted(sites[dataIndex].hail_days, 'hail day')} in range`]),
  };
}

/** Fits the observed cells into the box, whatever its shape. */
function geoView(chart) {
  const cells = [...TABLES.overall, ...TABLES.blockage];
  const lats = cells.map(cell => cell.lat);
  const lons = cells.map(cell => mapLon(cell.lon));
  const [south, north, west, east] = [smallest(lats), largest(lats), smallest(lons), largest(lons)];
  const [lat, lon] = [(south + north) / 2, (west + east) / 2];
  const shrink = Math.max(0.1, Math.cos(lat * Math.PI / 180));
  const degreesPerPixel = 1.1 * Math.max(
    (north - south + DATA.cellSizeDeg) / chart.getHeight(), (east - west + DATA.cellSizeDeg) * shrink / chart.getWidth());
  const [halfHeight, halfWidth] = [degreesPerPixel * chart.getHeight() / 2, degreesPerPixel * chart.getWidth() / shrink / 2];
  return {left: 0, right: 0, top: 0, bottom: 0,
    boundingCoords: [[lon - halfWidth, lat + halfHeight], [lon + halfWidth, lat - halfHeight]]};
}

function registerLand() {
  echarts.registerMap('land', {type: 'FeatureCollection', features: OUTLINES.map(({layer, points}) => (
    {type: 'Feature', properties: {name: layer}, geometry: {type: 'Polygon', coordinates: [points]}}))});
}

function updateMap(chart, chosenSeason) {
  const column = byId('quantity').value;
  const quantity = {...QUANTITIES[column], smoothed: byId('smooth').checked && !QUANTITIES[column].kinds};
  const season = quantity.returns ? 'All' : chosenSeason;
  const cells = [...cellsOf(season), ...(column === 'blocked_percent' ? TABLES.blockage : [])];
  const exact = cells.map(cell => cell[column]);
  const values = quantity.smoothed ? smoothed(cells, exact) : exact;
  chart.setOption({series: [cellSeries(cells, column, values.map((quantity.kinds ? showKinds : showLegend)(values, quantity))), ...artefactSeries()]});
  byId('map-title').textContent = [quantity.title, SEASONS[season]].filter(Boolean).join(', ');
  byId('map-caption').textContent = `Cells of ${DATA.cellSizeDeg}°, about ${number(Math.round(DATA.cellSizeDeg * KM_PER_DEGREE))} km from north to south. `
    + (quantity.kinds ? '' : 'A value on the edge of two colours has the lighter. ')
    + (quantity.compares ? `Hail classes in the lowest beam are set against ${DATA.meshHailInWords} in the column. `
      + 'Trust hail most where they agree. '
      : quantity.ramp === 'hail' && column !== 'max_mesh_mm' ? `Hail is ${DATA.hailInWords}. ` : '')
    + (column.endsWith('_per_year') ? 'Corrected for unobserved time, month by month. ' : '')
    + (quantity.returns ? 'Each cell has its own estimate, so neighbours differ by chance: hover for the interval. ' : '')
    + (column === 'blocked_percent' ? 'Over 50%, a higher sweep shows the surface, or the cell is unobserved. ' : '')
    + (quantity.smoothed ? 'Colours are smoothed over neighbouring cells; the values on hover are not. ' : '')
    + 'Hover or tap for values, drag to move, Ctrl + scroll or pinch to zoom.';
  for (const button of byId('seasons').children) {
    button.setAttribute('aria-pressed', button.textContent === season);
    button.disabled = cellsOf(button.textContent).length === 0 || (quantity.returns && button.textContent !== 'All');
  }
}

function showMap() {
  registerLand();
  const chart = chartIn('map');
  draw(chart, {
    tooltip: {},
    geo: {map: 'land', roam: true, silent: true, z: 1, scaleLimit: {min: 0.1, max: 200}, ...geoView(chart),
      itemStyle: {borderWidth: 0},
      regions: Object.entries(OUTLINE_STYLES).map(([name, {areaColor}]) => ({name, itemStyle: {areaColor}}))},
    series: [cellSeries([], '', []), outlineSeries(), graticuleSeries(), siteSeries(), ...artefactSeries()],
  });
  addEventListener('resize', () => chart.setOption({geo: geoView(chart)}));
  // A plain wheel scrolls the page, as it does everywhere else.
  for (const name of ['wheel', 'mousewheel']) {
    byId('map').addEventListener(name, event => event.ctrlKey || event.stopPropagation(), {capture: true, passive: true});
  }

  const anyAbove = (column, floor) => TABLES.overall.some(cell => cell[column] !== null && cell[column] > floor);
  const rated = anyAbove('hail_days_per_year', -1);
  const first = anyAbove('hail_days', 0) || !anyAbove('rain_mm', 0) ? 'hail_days' : 'rain_mm';
  byId('quantity').append(...Object.entries(QUANTITIES)
    .filter(([column, {ofTerrain}]) => !ofTerrain || anyAbove(column, -Infinity))
    .map(([column, {title}]) => choice(title, column)));
  byId('quantity').value = rated ? `${first}_per_year` : first;
  let season = 'All';
  byId('seasons').append(...Object.keys(SEASONS).map(name => element('button', name, {
    title: SEASONS[name],  onclick: () => updateMap(chart, season = name)})));
  byId('show-agreement').onclick = () => {
    byId('quantity').value = 'agreement';
    updateMap(chart, season);
    byId('map-section').scrollIntoView();
  };
  byId('quantity').onchange = byId('smooth').onchange = byId('artefacts').onchange = () => updateMap(chart, season);
  updateMap(chart, season);
}
