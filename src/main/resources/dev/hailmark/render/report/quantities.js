// What can be mapped, for which periods, and on what scale.
const SEASONS = {DJF: 'December to February', MAM: 'March to May', JJA: 'June to August', SON: 'September to November'};
const GROUPINGS = {
  overall: {nameOf: () => 'Whole record'},
  by_season: {plural: 'Seasons', nameOf: id => SEASONS[id]},
  by_month: {plural: 'Months', nameOf: id => MONTH_NAMES[id - 1]},
  by_year: {plural: 'Years', nameOf: id => id},
};

/** In the order of the calendar. Each has the least and the most of its columns. */
const PERIODS = Object.entries(GROUPINGS).flatMap(([grouping, {nameOf}]) =>
  [...groupBy(TABLES.map_ranges.filter(range => range.grouping === grouping), range => range.period)]
    .map(([id, ranges]) => ({id, grouping, name: nameOf(id), ranges}))
    .sort((a, b) => Object.keys(SEASONS).indexOf(a.id) - Object.keys(SEASONS).indexOf(b.id) || a.id - b.id));
const WHOLE_RECORD = PERIODS[0];
const overallCells = once(() => unpack(`map ${WHOLE_RECORD.id}`));

/** Undefined if the period lacks the column. Its ends are null if no cell has a value. */
const rangeOf = (column, period) => period.ranges.find(range => range.column === column);

const QUANTITIES = (() => {
  const hail = `Hail is ${DATA.hailInWords}.`;
  const severe = `${hail} It is severe from ${DATA.severeMm} mm of ${DATA.mesh}.`;
  const compared = `Hail classes in the lowest beam are set against ${DATA.meshHailInWords} in the column. Trust hail most where they agree.`;
  const wet = 'A wet hour has 0.1 mm/h or more.';
  const rain = 'Snow counts as water.';
  const size = {unit: `mm of ${DATA.mesh}`, ramp: 'hail'};
  const seen = {unit: 'days', ramp: 'hail', whole: true};
  const rate = {unit: 'days per year', ramp: 'hail'};
  const groups = {
    'Hail days': [
      {column: 'hail_days_per_year', title: 'Hail days per year', ...rate, about: hail},
      {column: 'severe_hail_days_per_year', title: 'Severe hail days per year', ...rate, about: severe},
      {column: 'hail_days', title: 'Hail days seen', ...seen, about: hail},
      {column: 'severe_hail_days', title: 'Severe hail days seen', ...seen, about: severe},
      {column: 'hail_hours', title: 'Time with hail', unit: 'hours', ramp: 'hail',
        about: `${hail} This is the time for which volumes showed it. Hail that crossed a cell between two volumes makes a hail day, but adds no time.`},
    ],
    'Hail sizes': [
      {column: 'max_mesh_mm', title: `Largest ${DATA.mesh}`, ...size, missing: 'no MESH', missingIsNone: true,
        about: 'The largest of any column of echo, whether or not it made a hail day.'},
      {column: 'max_size_mm', title: 'Largest size of a hail day', ...size, missing: 'no hail with a size', missingIsNone: true, about: hail},
      ...[20, 30, 40, 50].flatMap(mm => [
        {column: `hail_days_${mm}mm_per_year`, title: `Days per year with ${DATA.mesh} of ${mm} mm or more`, ...rate, about: hail},
        {column: `hail_days_${mm}mm`, title: `Days seen with ${DATA.mesh} of ${mm} mm or more`, ...seen, about: hail}]),
      ...known(WHOLE_RECORD.ranges.map(range => range.column.match(/^size_(\d+)_year_mm$/))).map(([column, years]) => (
        {column, title: `Size that returns every ${years} years`, ...size, missing: 'too little to tell', fromLeast: true,
          about: `A year’s largest hail exceeds this size with a chance of one in ${years}. `
            + 'Each cell has its own estimate, so neighbours differ by chance: see its interval.'})),
    ],
    'Agreement': [
      {column: 'agreement', title: 'Where the classes and MESH agree', unit: 'most days with hail are by',
        kinds: AGREEMENT_KINDS, compares: true, about: compared},
      ...AGREEMENT_KINDS.map(({column, label}) => ({column, title: `Days with hail by ${label}`, ...seen, compares: true, about: compared})),
    ],
    'Rain': [
      {column: 'rain_mm_per_year', title: 'Rain per year', unit: 'mm per year', about: rain},
      {column: 'rain_mm', title: 'Rain seen', unit: 'mm', about: rain},
      {column: 'wet_hours_per_year', title: 'Wet hours per year', unit: 'hours per year', about: wet},
      {column: 'wet_hours', title: 'Wet hours seen', unit: 'hours', about: wet},
    ].map(quantity => ({...quantity, ramp: 'rain', fromLeast: true})),
    'What the radars saw': [
      {column: 'observed_hours', title: 'Observed time', unit: 'hours'},
      {column: 'beam_height_m', title: 'Beam height', unit: 'm above sea level', about: 'The mean height of the lowest beam that was used.'},
      {column: 'beam_above_ground_m', title: 'Beam height above the ground', unit: 'm', missing: 'no terrain'},
      {column: 'blocked_share', title: 'Blockage of the lowest sweep', unit: '% of the beam', ramp: 'terrain', missing: 'no terrain', percent: true,
        about: 'The share of the beam that terrain blocks. Over 50%, a higher sweep shows the surface, or the cell is unobserved.'},
    ].map(quantity => ({ramp: 'radar', fromLeast: true, ...quantity})),
  };
  return Object.entries(groups).flatMap(([group, quantities]) =>
    quantities.map(quantity => ({group, missing: 'too little observed', ...quantity})));
})();

/** Why a map would be empty; null if it has a colour. */
function whyEmpty(quantity, period) {
  const ranges = (quantity.kinds ?? [quantity]).map(({column}) => rangeOf(column, period));
  if (ranges.includes(undefined)) return 'not counted';
  if (ranges.some(range => range.most > 0) || (quantity.percent && TABLES.blockage.length > 0)) return null;
  return ranges[0].most === null ? quantity.missing : 'none';
}

const periodsOf = quantity => PERIODS.filter(period => !whyEmpty(quantity, period));
const OFFERED = QUANTITIES.filter(quantity => periodsOf(quantity).length > 0);

/** What the address asks for, or else the nearest map that is not empty. */
function chosenMap() {
  const usual = ['hail_days_per_year', 'hail_days', 'rain_mm_per_year', 'rain_mm', 'observed_hours']
    .map(column => QUANTITIES.find(quantity => quantity.column === column)).find(quantity => !whyEmpty(quantity, WHOLE_RECORD));
  const quantity = OFFERED.find(each => each.column === view.get('map')) ?? usual;
  const periods = periodsOf(quantity);
  return {quantity, period: periods.find(each => each.id === view.get('period')) ?? periods[0]};
}

/** The least and the most that the colours must span. All months share them, as do all seasons and all years. */
function limitsOf(quantity, period) {
  if (quantity.percent) return [0, 100];
  const ranges = PERIODS.filter(each => each.grouping === period.grouping).map(each => rangeOf(quantity.column, each));
  return [quantity.fromLeast ? smallest(known(ranges.map(range => range.least))) : 0, largest(known(ranges.map(range => range.most)))];
}

function heldLimits() {
  const limits = numbersIn('scale', 2);
  return limits && limits[0] <= limits[1] && limits.every(limit => Math.abs(limit) < 1e9) ? limits : null;
}
