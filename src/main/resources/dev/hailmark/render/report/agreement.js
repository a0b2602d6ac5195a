// Where the classes and MESH agree. Each kind differs in lightness too, for readers without colour vision.
const AGREEMENT_KINDS = [
  {column: 'days_classes_and_mesh', label: 'the classes and MESH', colour: '#3b1f6b'},
  {column: 'days_classes_only', label: 'the classes alone', colour: '#f5b041'},
  {column: 'days_mesh_only', label: 'MESH alone', colour: '#3d9bd1'},
];

// The commonest kind of day; of equals, the first.
for (const cell of [...TABLES.overall, ...TABLES.by_season]) {
  const most = largest(AGREEMENT_KINDS.map(({column}) => cell[column]));
  cell.agreement = most === 0 ? null : AGREEMENT_KINDS.find(({column}) => cell[column] === most);
}

const agreementLine = cells => AGREEMENT_KINDS.map(({column, label}) => `${number(sum(cells, column))} by ${label}`).join(', ');

function showAgreement() {
  const days = AGREEMENT_KINDS.reduce((total, {column}) => total + sum(TABLES.overall, column), 0);
  byId('definition').textContent = `In this report, hail is ${DATA.hailInWords}.`;
  byId('agreement').textContent = days === 0 ? `Neither the classes nor ${DATA.meshHailInWords} find any hail.`
    : `Set the classes against ${DATA.meshHailInWords}, and the days with hail of all cells are ${agreementLine(TABLES.overall)}. `
      + 'Where the two differ, the answer is in doubt.';
  byId('show-agreement').hidden = days === 0;
  byId('size-to-quote').textContent = `The size to quote is ${DATA.sizeInWords}. Hail is severe from ${DATA.severeMm} mm of it. `
    + 'The size class is a second opinion from the lowest beam alone, so the two can differ. It makes hail severe only under a column that was seen in part.';
}
