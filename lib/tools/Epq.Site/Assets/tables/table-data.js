// A table's values, and their CSV. The library's tables carry their data; any other is read from its cells.

/**
 * @typedef {object} Datum One value of a table.
 * @property {string} text What a reader sees.
 * @property {number} [number] The number at full precision, if the value is one.
 */

/**
 * @typedef {object} TableData
 * @property {string} title
 * @property {string[]} headings One for each column. A list of labelled values has only empty ones.
 * @property {Datum[][]} rows
 */

// A code such as 007 is no number, and neither is one with more digits than a double holds.
const WRITTEN_NUMBER = /^[-−+]?(?:[1-9]\d{0,2}(?:,\d{3}){1,4}|[1-9]\d{0,14}|0)(?:\.\d+)?$/;

/**
 * @param {HTMLTableElement} table
 * @returns {TableData}
 */
function dataOf(table) {
  if (table.dataset.table) {
    return JSON.parse(table.dataset.table);
  }
  const rows = gridOf([...table.rows]);
  const hasHeadings = table.rows.length > 0 && !table.rows[0].querySelector('td');
  const headings = hasHeadings ? rows[0].map((cell) => cell.text) : [];
  return { title: table.caption?.textContent ?? '', headings, rows: rows.slice(hasHeadings ? 1 : 0) };
}

/**
 * A cell that spans several rows is repeated in each, so that every value stays under its heading.
 * @param {HTMLTableRowElement[]} rows
 * @returns {Datum[][]}
 */
function gridOf(rows) {
  /** @type {Datum[][]} */
  const grid = rows.map(() => []);
  for (const [top, row] of rows.entries()) {
    let column = 0;
    for (const cell of row.cells) {
      while (grid[top][column]) {
        column++;
      }
      const data = dataInCell(cell);
      for (const line of grid.slice(top, cell.rowSpan === 0 ? undefined : top + cell.rowSpan)) {
        data.forEach((datum, offset) => {
          line[column + offset] = datum;
        });
      }
    }
  }
  return grid.map((line) => Array.from(line, (datum) => datum ?? { text: '' }));
}

/**
 * A cell that spans several columns stands in the first, and leaves the others empty.
 * @param {HTMLTableCellElement} cell
 * @returns {Datum[]}
 */
function dataInCell(cell) {
  const text = textOf(cell);
  const number = WRITTEN_NUMBER.test(text) ? Number(text.replaceAll(',', '').replace('−', '-')) : undefined;
  return [{ text, number }, ...Array(cell.colSpan - 1).fill({ text: '' })];
}

/**
 * With a byte order mark, without which Excel does not read UTF-8.
 * @param {TableData} data
 * @returns {string}
 */
function csvOf({ headings, rows }) {
  const head = headings.some(Boolean) ? [headings.map((text) => ({ text }))] : [];
  const lines = [...head, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`);
  return `\ufeff${lines.join('')}`;
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 * @param {Datum} datum
 * @returns {string}
 */
function csvField({ text, number }) {
  if (number !== undefined) {
    return String(number);
  }
  const isSignedNumber = /^[-−+][\d,.]+(?:e[-+]?\d+)?%?$/i.test(text);
  const isFormula = !isSignedNumber && /^(?:[=@\t\r]|[+-].)/s.test(text);
  const plain = isSignedNumber ? text.replace('−', '-') : text;
  const safe = isFormula ? `'${plain}` : plain;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
