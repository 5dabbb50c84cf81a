// Stands beside a form and shows the result that its last change moved, with the published values and the change.
class Headline {
  // The cells are the form's and those of its section, as published.
  constructor(cells) {
    Object.assign(this, { cells, box: element('div', { className: 'headline', role: 'group', ariaLabel: 'Result', ariaLive: 'polite' }) });
    this.published = new Map(cells.map(cell => [cell, Headline.resultOf(cell)?.cloneNode(true)]));
    this.seen = new Map(cells.map(cell => [cell, this.published.get(cell)?.textContent]));
    this.hasTopics = cells.filter(cell => this.published.get(cell) && !cell.outputs.querySelector('.epq-chart')).length > 1;
  }

  // A cell's error or, failing that, the first of its outputs that is neither a chart nor a warning.
  static resultOf(cell) {
    const outputs = [...cell.outputs?.children ?? []];
    return outputs.find(output => output.querySelector('.error, .blocked'))
      ?? outputs.find(output => !output.querySelector('.epq-chart, script') && !/^(Warning:|\s*$)/.test(output.textContent));
  }

  // A cell that fails, or that gives a reason in place of its table, comes before any result.
  choose(results, run) {
    const changed = this.cells.find(cell => results.get(cell) && results.get(cell).textContent !== this.seen.get(cell));
    if (changed && (!run || run !== this.chosenIn)) {
      Object.assign(this, { chosen: changed, chosenIn: run });
    }
    results.forEach((result, cell) => this.seen.set(cell, result?.textContent));
    const present = this.cells.filter(cell => results.get(cell));
    const isTrouble = cell => !this.published.get(cell)?.isEqualNode(results.get(cell))
      && (results.get(cell).querySelector('.error, .blocked')
        || (this.published.get(cell)?.querySelector('table') && !results.get(cell).querySelector('table')));
    return present.find(isTrouble) ?? present.find(cell => cell === this.chosen) ?? present[0];
  }

  update(run) {
    const results = new Map(this.cells.map(cell => [cell, Headline.resultOf(cell)]));
    const cell = this.choose(results, run), result = results.get(cell);
    const state = cell?.state.textContent ?? '';
    this.box.hidden = !cell;
    this.box.parentElement.classList.toggle('bare', !cell);
    this.box.classList.toggle('is-stale', cell?.box.classList.contains('stale') ?? false);
    if (result !== this.result) {
      this.result = result;
      this.note = element('p', { className: 'state' });
      this.box.replaceChildren(element('div', {}, ...cell ? this.contents(cell, result) : []), this.note);
      offerTables(this.box);
    }
    if (this.note && this.note.textContent !== state) {
      this.note.textContent = state;
    }
  }

  contents(cell, result) {
    const lead = cell.box.previousElementSibling;
    const topic = this.hasTopics && lead?.matches('p') ? [element('p', { className: 'topic' }, textOf(lead).split(/(?<=[.:]) /)[0])] : [];
    const table = result.querySelector('table');
    if (!table) {
      return [...topic, ...result.cloneNode(true).childNodes];
    }
    const note = table.closest('.epq-table')?.querySelector(':scope > p > small')?.cloneNode(true) ?? '';
    const published = this.published.get(cell)?.querySelector('table'), data = dataOf(table);
    const comparison = Headline.compare(published ? dataOf(published) : undefined, data);
    return [...topic, element('p', {}, element('b', {}, data.title)), comparison, element('p', {}, note)];
  }

  static compare(published, data) {
    const figures = compareFigures(published, data), headings = ['', 'Published', 'Yours', 'Change'];
    const line = (tag, contents) => element('tr', {}, ...contents.map(content => element(tag, {}, ...[content].flat())));
    const lines = figures.map(({ name, unit, values }) => line('td', [[name, element('small', {}, unit)], ...values.map(value => value.text)]));
    const table = element('table', {}, element('thead', {}, line('th', headings)), element('tbody', {}, ...lines));
    const rows = figures.map(({ name, unit, values }) => [{ text: `${name} ${unit}`.trim() }, ...values]);
    table.dataset.table = JSON.stringify({ title: data.title, headings, rows });
    return element('div', { className: 'scroll' }, table);
  }
}
