// Lets the reader save each of the page's tables as CSV.
function save(name, type, content) {
  const address = URL.createObjectURL(new Blob([content], { type }));
  element('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

// A formula is given as it was written, and a subscript or a second line stays apart from what it follows.
function textOf(cell) {
  const copy = cell.cloneNode(true);
  copy.querySelectorAll('.katex').forEach(formula => formula.replaceWith(formula.querySelector('annotation')?.textContent ?? ''));
  copy.querySelectorAll('select').forEach(choice => choice.replaceWith(choice.value));
  copy.querySelectorAll('style').forEach(style => style.remove());
  copy.querySelectorAll('sub, sup, br, small, td').forEach(part => part.before({ SUB: '_', SUP: '^' }[part.tagName] ?? ' '));
  return copy.textContent.replace(/\s+/g, ' ').trim();
}

function offerTables(within) {
  for (const table of within.matches('table') ? [within] : within.querySelectorAll('table:not(table table)')) {
    const onclick = () => {
      const data = dataOf(table);
      const name = data.title.match(/[\p{L}\d]+/gu)?.slice(0, 8).join('-').toLowerCase() ?? 'table';
      const isStale = table.closest('.stale .outputs, .is-stale') !== null;
      const warning = isStale ? [[{ text: 'Stale: this table is from before your change. Press Update and save it again.' }]] : [];
      save(`${name}${isStale ? '-stale' : ''}.csv`, 'text/csv', csvOf({ ...data, rows: [...data.rows, ...warning] }));
    };
    (table.closest('.scroll') ?? table).after(element('button', { type: 'button', className: 'csv', onclick, ariaLabel: 'Save as CSV' }));
  }
}
