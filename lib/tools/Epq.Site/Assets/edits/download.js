// Gives the reader the page's notebook with their edits and their own cells. Stored outputs are kept only above the first.
// The edits that are kept aside go at the end, as raw cells, which do not run.
function downloadNotebook(name, content, steps, aside) {
  const notebook = structuredClone(content.notebook), published = [...notebook.cells];
  let isBelowEdit = false, previous;
  for (const { number, source, cell: own } of steps) {
    const cell = number === undefined ? blankCell(own.id, notebook) : published[content.cells[number]];
    if (number === undefined) {
      notebook.cells.splice(notebook.cells.indexOf(previous) + 1, 0, cell);
    }
    isBelowEdit ||= source !== sourceOf(cell);
    if (isBelowEdit) {
      Object.assign(cell, { source: source.split(/(?<=\n)/), outputs: [], execution_count: null });
    }
    previous = cell;
  }
  for (const edit of aside) {
    const cell = { cell_type: 'raw', metadata: { epq_aside: true }, source: textOfEdit(edit).split(/(?<=\n)/) };
    notebook.cells.push(withId(cell, edit.id, notebook));
  }
  save(name + '.ipynb', 'application/x-ipynb+json', JSON.stringify(notebook, null, 1) + '\n');
}

function blankCell(id, notebook) {
  return withId({ cell_type: 'code', execution_count: null, metadata: { epq_own: true }, outputs: [], source: [] }, id, notebook);
}

// Cells have had ids since format 4.5.
function withId(cell, id, notebook) {
  return notebook.nbformat_minor >= 5 ? { ...cell, id } : cell;
}

function sourceOf(cell) {
  return [cell.source ?? ''].flat().join('').replace(/\r\n?/g, '\n');
}

function publishedSources(content) {
  return content.cells.map(position => sourceOf(content.notebook.cells[position]));
}
