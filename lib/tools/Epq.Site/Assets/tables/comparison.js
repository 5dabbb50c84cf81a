// Sets the figures of a table that a reader has changed beside those that were published.

/**
 * @typedef {object} Figure One result of a table.
 * @property {string} key Tells it from every other figure of its table, even one of the same name.
 * @property {string} name
 * @property {string} unit
 * @property {Datum} value
 */

/**
 * @typedef {object} ComparedFigure
 * @property {string} name
 * @property {string} unit
 * @property {Datum[]} values The published value, the reader's, and the change.
 */

/**
 * Each number of a table, named by the labels that begin its row and, if the row has several, by its column.
 * @param {TableData} data
 * @returns {Figure[]}
 */
function figuresOf({ headings, rows }) {
  /** @type {Figure[]} */
  const figures = [];
  for (const row of rows) {
    const numeric = [...row.keys()].filter((column) => column > 0 && row[column].number !== undefined);
    const columns = numeric.length > 0 ? numeric : [1];
    const labels = row.slice(0, columns[0]).map((cell) => cell.text);
    const label = labels.filter(Boolean).join(', ');
    const unit =
      numeric.at(-1) === row.length - 2 && ['', 'Unit'].includes(headings.at(-1) ?? '') ? row[row.length - 1].text : '';
    for (const column of columns) {
      const name =
        columns.length > 1 ? `${label}: ${headings[column] || (column === columns[0] ? 'mean' : '±')}` : label;
      const namesakes = figures.filter((figure) => figure.name === name).length;
      figures.push({ key: `${namesakes} ${name}`, name, unit, value: row[column] ?? { text: '' } });
    }
  }
  return figures;
}

/**
 * @param {TableData | undefined} published
 * @param {TableData} yours
 * @returns {ComparedFigure[]}
 */
function compareFigures(published, yours) {
  const before = new Map((published ? figuresOf(published) : []).map(({ key, value }) => [key, value]));
  return figuresOf(yours).map(({ key, name, unit, value }) => {
    const old = before.get(key) ?? { text: '' };
    return { name, unit, values: [old, value, { text: changeBetween(old, value) }] };
  });
}

/**
 * The change in per cent. One that does not show in the digits is none: the browser rounds otherwise than the build.
 * @param {Datum} old
 * @param {Datum} now
 * @returns {string}
 */
function changeBetween(old, now) {
  if (old.number === undefined || now.number === undefined || old.text === now.text || old.number === now.number) {
    return '';
  }
  /** @param {number} value */
  const signed = (value) =>
    value.toLocaleString('en', { signDisplay: 'always', maximumSignificantDigits: 3 }).replace('-', '−');
  const wasZero = !/[1-9]/.test(old.text);
  return wasZero ? signed(now.number) : `${signed((100 * (now.number - old.number)) / Math.abs(old.number))}%`;
}
