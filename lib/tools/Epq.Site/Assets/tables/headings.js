// Puts menus in a table of a file's headings. A choice is written into the form's field "map", and the page runs again.
const HEADING_UNITS = ['per year', 'per quarter', 'per month', 'per week', 'per day', 'per hour', '%', '% per year', 'fraction'];

function menu(label, shown, choices) {
  const options = [shown, ...choices.filter(choice => choice !== shown)].map(choice => new Option(choice));
  return element('select', { ariaLabel: label }, ...options);
}

// As the engine reads a list: an entry that holds a comma stands in quotation marks.
function entriesOf(list) {
  return [...list.matchAll(/\s*"([^"]*)"\s*(?=,|$)|[^,]+/g)].map(([plain, quoted]) => (quoted ?? plain).trim()).filter(Boolean);
}

function listOf(entries) {
  return entries.map(entry => entry.includes(',') ? `"${entry}"` : entry).join(', ');
}

function withEntry(list, heading, column) {
  const isAnothers = entry => entry.slice(0, entry.lastIndexOf('=')).trim().toLowerCase() !== heading.toLowerCase();
  return listOf([...entriesOf(list).filter(isAnothers), `${heading}=${column}`]);
}

function offerHeadings(cell) {
  const { page } = cell;
  const box = cell.outputs?.querySelector('[data-choices]');
  const form = box && page.published.find(each => each.form?.control('map'))?.form;
  if (!form) {
    return;
  }
  box.querySelector('details')?.setAttribute('open', '');
  const columns = box.dataset.choices.split(' ');
  for (const row of box.querySelectorAll('tbody tr')) {
    const [heading, readAs, unitRead] = [...row.cells].map(textOf);
    const column = menu(`Read ${heading} as`, readAs, [...columns, 'not read']);
    const unit = menu(`Unit of ${heading}`, unitRead, HEADING_UNITS);
    const choose = ({ target }) => {
      cell.menuInUse = target.ariaLabel;
      const stated = HEADING_UNITS.includes(unit.value) ? ` (${unit.value})` : '';
      const control = form.control('map');
      const choice = columns.includes(column.value) ? column.value + stated : '';
      page.endTyping();
      control.value = withEntry(control.value, row.cells[0].textContent, choice);
      form.type(control, { chosen: [...form.cell.edit?.chosen ?? [], `${row.cells[0].textContent}=${choice}`] });
      page.run(form.cell, { reveal: failed => explainChoice(cell, failed) });
    };
    Object.assign(column, { onchange: choose });
    Object.assign(unit, { onchange: choose, disabled: !columns.includes(readAs) });
    row.cells[1].replaceChildren(column);
    row.cells[2].replaceChildren(unit);
  }

  // The run has replaced the menu that the reader was in.
  if (document.activeElement === document.body) {
    [...box.querySelectorAll('select')].find(each => each.ariaLabel === cell.menuInUse)?.focus({ preventScroll: true });
  }
}
