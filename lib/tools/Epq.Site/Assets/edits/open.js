// Reads a notebook that was downloaded from this page, and perhaps changed in Jupyter since, as edits of the page.
async function editsInNotebook(file, page) {
  const content = await page.engine.pageContent(), ours = content.notebook.cells;
  const theirs = cellsIn(await file.text(), file.name);
  if (!isSameNotebook(theirs, ours) && !file.name.startsWith(page.name)) {
    throw new Error(`${file.name} is not this page's notebook. Open it on the page that it came from.`);
  }

  const { edition } = page.work.store, partners = pairCells(theirs, ours);
  const prose = theirs.filter(cell => cell.cell_type === 'markdown');
  const keptProse = prose.filter(cell => partners.has(cell) && sourceOf(cell) === sourceOf(partners.get(cell)));
  const hasJupytersId = cell => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(cell.id);
  const isAddedInJupyter = cell => hasJupytersId(cell) && !ours.some(hasJupytersId);
  const isSameEdition = partners.size === ours.length || keptProse.length >= 0.9 * prose.length;
  const lacking = content.cells.filter(place => ![...partners.values()].includes(ours[place])).length;
  const found = [], unplaced = [];
  let anchor = edition.cells[0];
  for (const cell of theirs) {
    const partner = partners.get(cell), source = sourceOf(cell);
    const home = edition.cells.find(each => partner && ours[content.cells[each.number]] === partner);
    const isOwn = !partner && cell.cell_type === 'code' && (isSameEdition || cell.metadata?.epq_own || isAddedInJupyter(cell));
    anchor = home ?? anchor;
    if (partner && source === sourceOf(partner)) {
      continue;
    } else if (home) {
      found.push({ source, ...edition.at(home.number) });
    } else if (cell.metadata?.epq_aside) {
      found.push({ source, isAside: true });
    } else if (!partner && isFormCell(cell) && edition.heirsOf(source).length > 0) {
      found.push(...edition.heirsOf(source).flatMap(form => edition.shareOf({ source }, form)));
      unplaced.push(source);
    } else if (isOwn && anchor) {
      found.push({ source, isOwn: true, ...edition.at(anchor.number) });
    } else if (source.trim()) {
      unplaced.push(source);
    }
  }
  const rest = [`// From ${file.name}: text, and cells that this page does not have.`, ...unplaced].join('\n\n');
  return { edits: unplaced.length > 0 ? [...found, { source: rest, isAside: true }] : found, lacking };
}

function cellsIn(text, name) {
  let cells;
  try {
    cells = JSON.parse(text.replace(/^\ufeff/, '')).cells;
  } catch {
    cells = undefined;
  }
  if (!Array.isArray(cells) || !cells.every(cell => typeof cell?.cell_type === 'string')) {
    throw new Error(`${name} is not a Jupyter notebook of format 4. Your edits are as they were.`);
  }
  return cells;
}

// Every notebook begins with the same setup, so it takes the title, or more than half of the cells.
function isSameNotebook(theirs, ours) {
  const title = cells => cells.filter(cell => cell.cell_type === 'markdown').map(sourceOf)[0]?.split('\n')[0];
  const sources = new Set(theirs.map(sourceOf));
  return (title(ours) && title(ours) === title(theirs)) || 2 * ours.filter(cell => sources.has(sourceOf(cell))).length > ours.length;
}

function isFormCell(cell) {
  return [cell.metadata?.tags].flat().some(tag => String(tag).toLowerCase() === 'parameters');
}

// Each of their cells with the one of ours that it was, by the surest sign first.
function pairCells(theirs, ours) {
  const haveOneForm = [theirs, ours].every(cells => cells.filter(isFormCell).length === 1);
  const isSameForm = (their, our) => haveOneForm || variablesOf(sourceOf(their)) === variablesOf(sourceOf(our));
  const signs = [
    (their, our) => their.id && their.id === our.id,
    (their, our) => sourceOf(their) === sourceOf(our),
    (their, our) => isFormCell(their) && isFormCell(our) && isSameForm(their, our),
    (their, our) => !(their.id && our.id) && theirs.length === ours.length && theirs.indexOf(their) === ours.indexOf(our),
  ];
  const partners = new Map(), free = new Set(ours);
  for (const areOne of signs) {
    for (const their of theirs.filter(cell => !partners.has(cell) && !cell.metadata?.epq_own && !cell.metadata?.epq_aside)) {
      const our = [...free].find(each => each.cell_type === their.cell_type && areOne(their, each));
      if (free.delete(our)) {
        partners.set(their, our);
      }
    }
  }
  return partners;
}
