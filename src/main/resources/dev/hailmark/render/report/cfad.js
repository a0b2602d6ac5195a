// How one moment's values are spread at each height: a contoured frequency by altitude diagram.
const MOMENTS = {
  zh: {name: 'ZH', unit: 'dBZ', about: 'the reflectivity, grows with the size and the number of particles'},
  zdr: {name: 'ZDR', unit: 'dB', about: 'the differential reflectivity, is high for flat drops and near 0 for tumbling hail'},
  kdp: {name: 'KDP', unit: '°/km', about: 'the specific differential phase, grows with the water in flat drops'},
  rhohv: {name: 'RHOHV', about: 'the correlation coefficient, is near 1 where all particles are alike'},
};
const CFAD_EDGES_PERCENT = [0, 0.1, 1, 2, 5, 10, 20, 50, 100];

/** Sums the radars, and gives each bin its share of its height. */
function cfadBins(rows) {
  return [...groupBy(rows, row => row.height_band_m).values()].flatMap(band => {
    const total = sum(band, WEIGHT);
    return [...groupBy(band, row => row.bin_low).values()].map(bin => ({
      ...pick(bin[0], ['moment', 'height_band_m', 'bin_low', 'bin_high']),
      [WEIGHT]: sevenDigits(sum(bin, WEIGHT)), share: sevenDigits(sum(bin, WEIGHT) / total)}));
  });
}

const binInWords = ({bin_low: low, bin_high: high}) => low === null ? `under ${high}` : high === null ? `${low} or more` : `${low} to ${high}`;

async function cfadFigure() {
  const {site, name, rows} = await ofChosenRadars('cfad');
  const moment = MOMENTS[byId('moment').value];
  const bins = cfadBins(rows.filter(row => row.moment === byId('moment').value));
  const drawn = bins.filter(bin => bin.height_band_m < TOP_SHOWN_M);
  // An open bin is drawn as wide as the others.
  const closed = bins.find(bin => bin.bin_low !== null && bin.bin_high !== null);
  const width = closed ? sevenDigits(closed.bin_high - closed.bin_low) : 1;
  const lowOf = bin => bin.bin_low ?? bin.bin_high - width;
  const first = bins.length > 0 ? smallest(bins.map(lowOf)) : 0;
  const columnOf = bin => Math.round((lowOf(bin) - first) / width);
  const lows = Array.from({length: largest([0, ...bins.map(columnOf)]) + 1}, (_, i) => Number((first + i * width).toFixed(6)));
  const bands = heightBands(bins, DATA.cfadBandDepthM);
  const open = distinct(bins.filter(bin => bin.bin_low === null || bin.bin_high === null).map(binInWords));
  const scale = colourScale(CFAD_EDGES_PERCENT, RAMPS.rain);
  return {
    title: `CFAD of ${moment.name}, ${name}, all months`, rows: bins.map(bin => ({site, ...bin})),
    keys: [{heading: '% of the weather echo at that height'}, {scale}],
    option: {
      grid: {left: 52, right: 18, top: 12, bottom: 44},
      tooltip: tooltip('item', ({dataIndex}) => [bandInWords(drawn[dataIndex].height_band_m, DATA.cfadBandDepthM),
        `${sentences(moment.name, binInWords(drawn[dataIndex]), moment.unit && `(${moment.unit})`)}: ${number(100 * drawn[dataIndex].share)}%`]),
      xAxis: binAxes(moment.unit ? `${moment.name} (${moment.unit})` : moment.name, lows, width, 'bottom'),
      yAxis: heightAxes(bands, DATA.cfadBandDepthM),
      ...heatmap(drawn.map(bin => [columnOf(bin), bands.indexOf(bin.height_band_m), 100 * bin.share]), scale),
    },
    caption: bins.length === 0 ? NO_PROFILES : sentences(
      'A CFAD, or contoured frequency by altitude diagram, shows how values are spread at each height, which adds up to 100%.',
      `${moment.name}, ${moment.about}.`, open.length > 0 && `The columns are open at the ends: ${open.join('; ')}.`, aboveTop(bins)),
  };
}

function showCfad() {
  const draw = chartIn('cfad', 320);
  bindSelect('moment', 'moment', Object.entries(MOMENTS).map(([id, {name}]) => [`CFAD of ${name}`, id]));
  return watch(['radar', 'all-radars', 'moment'], async () => draw(await cfadFigure()));
}
