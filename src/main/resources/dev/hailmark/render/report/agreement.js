// Where the classes and MESH agree. Each kind differs in lightness too, for readers without colour vision.
const AGREEMENT_KINDS = [
  {column: 'days_classes_and_mesh', label: 'the classes and MESH', colour: '#3b1f6b'},
  {column: 'days_classes_only', label: 'the classes alone', colour: '#f5b041'},
  {column: 'days_mesh_only', label: 'MESH alone', colour: '#3d9bd1'},
];

/** The commonest kind of day; of equals, the first. Null without any. */
function commonestKind(cell) {
  const most = largest(AGREEMENT_KINDS.map(({column}) => cell[column]));
  return most === 0 ? null : AGREEMENT_KINDS.find(({column}) => cell[column] === most);
}

const agreementLine = cells => AGREEMENT_KINDS.map(({column, label}) => `${number(sum(cells, column))} by ${label}`).join(', ');

async function showAgreement() {
  const cells = await overallCells();
  const found = cells.some(commonestKind);
  byId('definition').textContent = `In this report, hail is ${DATA.hailInWords}.`;
  byId('agreement').textContent = !found ? `Neither the classes nor ${DATA.meshHailInWords} find any hail.`
    : `Set the classes against ${DATA.meshHailInWords}, and the days with hail of all cells are ${agreementLine(cells)}. `
      + 'Where the two differ, the answer is in doubt.';
  byId('show-agreement').hidden = !found;
  byId('show-agreement').onclick = () => goToMap({map: 'agreement', period: null, event: null, scale: null});
  byId('size-to-quote').textContent = `The size to quote is ${DATA.sizeInWords}. Hail is severe from ${DATA.severeMm} mm of it.`;
}
