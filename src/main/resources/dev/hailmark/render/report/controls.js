// The controls of the map.
const inGroups = (items, labelOf, optionOf) => [...groupBy(items, labelOf)].flatMap(([label, own]) =>
  label ? [element('optgroup', own.map(optionOf), {label})] : own.map(optionOf));

/** The two buttons go through some periods, or through the events in the order of their table. */
function showSteps(noun, all, current, partsOf) {
  for (const [id, step] of [['previous', -1], ['next', 1]]) {
    const other = all[all.indexOf(current) + step];
    const title = `${step < 0 ? 'Previous' : 'Next'} ${noun}`;
    // Not disabled, which would drop the keyboard's focus.
    Object.assign(byId(id), {title, ariaLabel: title, ariaDisabled: !other, onclick: () => other && change(partsOf(other))});
  }
}

function showMapControls(quantity, period, event) {
  const periods = PERIODS.filter(each => whyEmpty(quantity, each) !== 'not counted');
  byId('quantity').value = quantity.column;
  byId('period').replaceChildren(...inGroups(periods, each => GROUPINGS[each.grouping].plural, each => {
    const why = whyEmpty(quantity, each);
    return element('option', why ? `${each.name}: ${why}` : each.name, {value: each.id, disabled: why !== null});
  }));
  byId('period').value = period.id;
  byId('hold').checked = heldLimits() !== null;
  byId('hold').parentElement.hidden = byId('smooth').parentElement.hidden = Boolean(event || quantity.kinds);
  byId('quantity').hidden = byId('period').hidden = Boolean(event);
  byId('leave-event').hidden = !event;
  if (event) showSteps('event', sortedEvents(), event, other => ({event: other.event_id, at: null}));
  else showSteps('period', periodsOf(quantity), period, other => ({period: other.id}));
}

function setUpMapControls() {
  byId('quantity').append(...inGroups(OFFERED, quantity => quantity.group, quantity => choice(quantity.title, quantity.column)));
  byId('quantity').onchange = ({target}) => {
    const keepsUnit = OFFERED.find(quantity => quantity.column === target.value).unit === chosenMap().quantity.unit;
    change({map: target.value, ...!keepsUnit && {scale: null}});
  };
  byId('period').onchange = ({target}) => change({period: target.value});
  byId('hold').onchange = ({target}) => {
    const {quantity, period} = chosenMap();
    change({scale: target.checked ? limitsOf(quantity, period).join(',') : null});
  };
  byId('leave-event').onclick = () => goToMap({event: null});
  byId('zoom-in').onclick = () => MAP_ACTIONS.zoom(2);
  byId('zoom-out').onclick = () => MAP_ACTIONS.zoom(0.5);
  byId('zoom-reset').onclick = MAP_ACTIONS.reset;
  ['smooth', 'names'].forEach(bindCheckbox);
  bindCheckbox('regions').parentElement.hidden = !DATA.packed.includes('regions');
  bindCheckbox('artefacts').parentElement.hidden = TABLES.spokes.length + TABLES.spots.length === 0;
  const empty = groupBy(QUANTITIES.filter(quantity => !OFFERED.includes(quantity)), quantity => whyEmpty(quantity, WHOLE_RECORD));
  byId('empty-maps').textContent = empty.size === 0 ? '' : sentences('Maps that would be empty are not offered.',
    ...[...empty].map(([why, quantities]) => `${why[0].toUpperCase()}${why.slice(1)}: ${quantities.map(each => each.title).join('; ')}.`));
}
