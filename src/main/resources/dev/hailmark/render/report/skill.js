// Skill against ground reports, if the run was given any.
function withInterval(row, column, digits) {
  const [value, low, high] = [column, `${column}_low`, `${column}_high`].map(name => row[name]?.toFixed(digits));
  return value === undefined ? '–' : value + (low === undefined ? '' : ` (${low} to ${high})`);
}

const groupName = row => ({all: 'All reports', month: MONTHS[row.group - 1]})[row.by] ?? row.group;

const SCORE_COLUMNS = {
  'Hits': row => number(row.hits),
  'Misses': row => number(row.misses),
  'False alarms': row => number(row.false_alarms),
  'POD': row => withInterval(row, 'pod', 2),
  'FAR': row => withInterval(row, 'far', 2),
  'CSI': row => withInterval(row, 'csi', 2),
};

/** CSI for each least area and least MESH, the better the darker. */
function showThresholds() {
  const rows = TABLES.thresholds;
  const valuesOf = column => distinct(rows.map(row => row[column]));
  const cell = (area, mesh) => {
    const row = rows.find(each => each.min_hail_area_km2 === area && each.min_mesh_mm === mesh);
    const box = element('span', row.csi.toFixed(2), {className: 'score', title: `CSI ${withInterval(row, 'csi', 2)}`});
    box.style.backgroundColor = echarts.color.lerp(row.csi, RAMPS.rain);
    box.style.color = row.csi > 0.55 ? '#fff' : '';
    return box;
  };
  fillTable(byId('thresholds'), valuesOf('min_hail_area_km2'), {
    [`CSI by least area and ${DATA.mesh}`]: area => `${area} km²`,
    ...Object.fromEntries(valuesOf('min_mesh_mm').map(mesh => [mesh ? `${mesh} mm` : 'any', area => cell(area, mesh)])),
  });
}

function showSkill() {
  if (!TABLES.skill) return;
  byId('skill-section').hidden = false;
  const [all, sizes] = [TABLES.skill[0], TABLES.sizes[0]];
  if (all.hits + all.misses === 0) {
    byId('skill-caption').textContent = 'No report lies where and when a radar was looking, so there is nothing to score.';
    return;
  }
  byId('skill-caption').textContent = 'A hit is a report that the radar found, a miss one that it did not, and a false alarm radar hail with no report. '
    + 'POD (probability of detection) is the share of reports that are hits, FAR (false alarm ratio) the share of false alarms among those and the hits, '
    + 'and CSI (critical success index) the share of hits among all three. In brackets are 95% intervals. Hail that nobody reported counts as a false alarm. '
    + 'In the table by size, a false alarm is a smaller report where MESH reaches the size. '
    + (sizes.pairs === 0 ? 'No hit has both a size and a MESH.'
      : `Over ${counted(sizes.pairs, 'hit')}, ${DATA.mesh} less the reported size is ${withInterval(sizes, 'bias_mm', 1)} mm on average, `
        + `and the mean absolute error is ${withInterval(sizes, 'mae_mm', 1)} mm.`);
  fillTable(byId('skill'), TABLES.skill, {'Hail or none': groupName, ...SCORE_COLUMNS});
  fillTable(byId('definitions'), TABLES.definitions, {
    'Hail by': row => row.hail_by + (row.min_mesh_mm ? `, ${DATA.mesh} from ${row.min_mesh_mm} mm` : ''), ...SCORE_COLUMNS});
  fillTable(byId('size-skill'), TABLES.size_skill.filter(row => row.by === 'all'), {'Size': row => `${row.size_mm} mm or more`, ...SCORE_COLUMNS});
  showThresholds();
  byId('skill-saving').append(...['skill', 'definitions', 'size_skill', 'thresholds'].map(name =>
    element('button', `Save ${name}.csv`, {onclick: () => saveCsv(name, TABLES[name])})));
}
