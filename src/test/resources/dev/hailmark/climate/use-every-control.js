// Run in an open report: tries every control and hover, and logs what a reader would have seen.
(async () => {
  const say = text => console.info(`SEEN ${text}`);
  const set = async (control, property, value) => {
    control[property] = value;
    control.dispatchEvent(new Event('change'));
    await work;
  };
  const chartOf = id => echarts.getInstanceByDom(document.querySelector(`#${id} .chart`));
  const hover = (id, dataIndex) => {
    chartOf(id).dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex});
    return document.querySelector(`#${id} .tip`)?.innerText.replaceAll('\n', ' | ');
  };
  const pointAt = point => {
    MAP_ACTIONS.point(mapViewport().pixelOf(point));
    return byId('readout').innerText.replaceAll('\n', ' | ');
  };
  const sayLinks = links => document.querySelectorAll(links).forEach(link => say(`link ${link.getAttribute('href')}`));
  const [firstCell] = await overallCells();
  say(`aspect ${(mapViewport().perLon / mapViewport().perLat).toFixed(2)}`);
  say(`borders ${BORDERS.length > 0}`);
  say(`first map ${byId('map-title').textContent}`);
  say(`first legend ${byId('legend').textContent}`);
  say(`empty ${byId('empty-maps').textContent}`);
  sayLinks('a');
  TABLES.sites.forEach(site => say(`site ${pointAt(site)}`));
  TABLES.spots.forEach(spot => say(`spot ${pointAt(spot)}`));

  for (const {value} of document.querySelectorAll('#period option:enabled')) {
    await set(byId('period'), 'value', value);
    say(`period ${byId('map-title').textContent}`);
  }
  await set(byId('period'), 'value', 'all');
  for (const select of document.querySelectorAll('select:not(#period)')) {
    for (const {value} of [...select.options]) {
      await set(select, 'value', value);
      if (select.id === 'quantity') {
        say(`legend ${byId('legend').textContent} ${pointAt(firstCell)}`);
        sayLinks('#map-caption a');
      }
      if (select.id === 'zdr-site') {
        say(`zdr ${value} ${hover('zdr', chartOf('zdr').getOption().series[0].data.length - 1)} ${document.querySelector('#zdr figcaption').textContent}`);
      }
    }
    await set(select, 'selectedIndex', 0);
  }
  change({radar: null});
  for (const box of document.querySelectorAll('input[type=checkbox]')) {
    await set(box, 'checked', !box.checked);
    await set(box, 'checked', !box.checked);
  }
  for (const {id} of document.querySelectorAll('figure:has(.chart)')) {
    const filled = chartOf(id).getOption().series[0]?.data.findIndex(value => value !== null);
    say(`${id} ${filled >= 0 ? hover(id, filled) : 'is empty'}`);
  }
  document.querySelectorAll('#simulated:not([hidden]), #caveats li, #artefact-caption, #skill-caption, tbody tr').forEach(line => say(`text ${line.innerText}`));
  for (const event of TABLES.events.slice(0, 3)) {
    change({event: event.event_id});
    await work;
    say(`event ${pointAt(event)}`);
  }
  say(`markup from data ${document.querySelectorAll('img').length}`);
  say(`requests ${performance.getEntriesByType('resource').length}`);
  say(`wider than the window ${document.documentElement.scrollWidth > document.documentElement.clientWidth}`);
  say('the end');
})()
