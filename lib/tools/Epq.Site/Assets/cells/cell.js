// One code cell on the page: its editor, its buttons, and its outputs with whether they still hold.
class Cell {
  static PAUSE = 300;

  constructor(box, page) {
    Object.assign(this, { box, page, number: Number(box.dataset.cell), timesPicked: 0 });
    this.publishedNeeds = box.dataset.needs?.split(' ') ?? [];
    this.section = box.dataset.refreshes?.split(' ').map(Number);
    this.outputs = box.querySelector('.outputs');
    this.stored = this.outputs?.innerHTML;
    this.state = element('span', { className: 'state' });
    this.bar = element('div', { className: 'controls' }, this.state);
    const shown = box.querySelector('pre.code'), form = box.querySelector('form');
    if (shown) {
      this.addEditor(shown, page);
    }
    box.insertBefore(this.bar, form ? form.nextSibling : box.querySelector(':scope > :is(.outputs, .fold-output)'));
    this.form = form && new ParameterForm(form, this, page.engine);
    this.answer = box.matches('.answer') && this.editor && AnswerFields.areFor(this.original) ? new AnswerFields(this) : undefined;
    box.addEventListener('keydown', event => {
      const isInField = event.target.matches('input[type=text]');
      if (event.key === 'Enter' && (event.shiftKey || event.ctrlKey || event.metaKey || isInField)) {
        event.preventDefault();
        page.run(this);
      }
    });
  }

  addEditor(shown, page) {
    const isOwn = this.box.classList.contains('own');
    this.editor = new Editor(shown, isOwn ? 'Code of your own cell' : `Code of cell ${this.number + 1}`, () => {
      // Code that is typed by hand outranks what waits in the fields.
      this.change({ source: this.editor.value, typed: [] });
    });
    this.original = this.editor.value;
    this.completions = new Completions(this.editor, (before, after) => page.membersAt(this, before, after));
    this.remover = button(isOwn ? 'Delete cell' : 'Reset cell', () => page.work.remove(this));
    const movers = isOwn ? [button('Move up', () => page.own.move(this, -1)), button('Move down', () => page.own.move(this, 1))] : [];
    this.bar.prepend(Object.assign(button('Run', () => page.run(this)), { title: 'Shift-Enter' }));
    this.bar.append(Object.assign(button('Show code', () => this.toggleCode()), { className: 'code-toggle', ariaExpanded: 'false' }));
    this.bar.append(element('span', { className: 'tools' }, ...movers, this.remover, button('Add cell', () => page.own.addBelow(this))));
  }

  // On a slide, the code is hidden until it is asked for.
  toggleCode() {
    this.bar.querySelector('.code-toggle').ariaExpanded = this.box.classList.toggle('code-shown');
    this.box.querySelector(':scope > .fold')?.toggleAttribute('open', this.box.matches('.code-shown'));
  }

  // The form, with its Run under it and its result beside it.
  addHeadline(cells) {
    this.headline = new Headline(cells);
    this.box.prepend(element('div', { className: 'bench' }, element('div', {}, this.form.form, this.bar), this.headline.box));
  }

  // Tells it from every other cell of the page.
  get key() {
    return this.id ?? String(this.number);
  }

  get source() {
    return this.edit?.source ?? this.original;
  }

  get typed() {
    return new Map(this.edit?.typed);
  }

  get picked() {
    return new Set(this.edit?.picked);
  }

  get isEdited() {
    return Boolean(this.edit);
  }

  // Whether its code differs from the published code in more than values and a written reason.
  get isRewritten() {
    const outline = source => outlineOf(this.answer ? withReason(source, '', this.original) : source).trim();
    return this.isEdited && !this.answer?.isTyped && outline(this.source) !== outline(this.original);
  }

  // All that the reader has put into this cell.
  get input() {
    return this.inputWith([...this.typed]);
  }

  // What a run takes from it. Text that still waits in a field is not in the code.
  get inputInCode() {
    return this.source === this.original && !this.anchor && this.picked.size === 0 ? '' : this.inputWith([]);
  }

  inputWith(typed) {
    const isBlank = this.anchor && this.source.trim() === '';
    const place = (this.anchor ?? this).number;
    return this.isEdited && !isBlank ? JSON.stringify([place, this.source, typed, this.timesPicked]) : '';
  }

  // What the store holds for this cell. The editor and the fields only show it.
  get edit() {
    return this.held;
  }

  set edit(edit) {
    const isSame = JSON.stringify(edit) === JSON.stringify(this.held);
    this.held = edit;
    if (this.editor && !isSame) {
      this.editor.value = this.source;
      this.form?.render();
      this.answer?.render();
    }
  }

  change(parts) {
    const { store } = this.page.work;
    if (this.anchor) {
      store.writeOwn(this.edit, parts.source);
    } else {
      store.write(this.number, parts);
    }
    this.page.edited(this);
  }

  // The inputs are those of this cell and of the cells that it needs.
  judge(inputs) {
    const isStale = !this.answer?.isTyped && inputs !== (this.ranWith ?? '');
    const hasOutputs = this.outputs?.childElementCount > 0;
    this.isStale = isStale;
    this.box.classList.toggle('stale', isStale && hasOutputs);
    const staleness = !isStale ? '' : hasOutputs ? 'Stale: this output is from before your change.' : this.input ? 'Not run yet.' : '';
    const origin = this.edit?.isLinked ? 'From a link.' : '';
    const state = `${origin} ${this.activity || staleness}`.trim();
    if (state !== this.state.textContent) {
      this.state.textContent = state;
    }
    this.box.classList.toggle('edited', this.isEdited);
  }

  set busy(activity) {
    this.activity = activity;
    this.box.setAttribute('aria-busy', activity !== '');
  }

  show(html, ranWith, faultyLines = []) {
    this.ranWith = ranWith;
    if (faultyLines.length > 0 || this.editor?.box.classList.contains('has-fault')) {
      this.editor?.highlight(faultyLines);
    }
    if (this.outputs) {
      const drawn = [...this.outputs.querySelectorAll('.js-plotly-plot')];
      this.outputs.querySelectorAll('a[download]').forEach(link => URL.revokeObjectURL(link.href));
      this.outputs.replaceChildren(document.createRange().createContextualFragment(html));
      this.reuseCharts(drawn);
      if (ranWith) {
        showLabels(this);
      }
      setMaths(this.outputs);
      offerTables(this.outputs);
      offerHeadings(this);
      this.drawCharts();
    }
  }

  // Drawing takes longer than computing. A chart that is out of view waits for a pause, so that it holds up no answer.
  drawCharts() {
    const { top, bottom } = this.outputs.querySelector('.epq-chart') ? this.outputs.getBoundingClientRect() : {};
    if (top < innerHeight && bottom > 0) {
      window.epqDraw();
    } else if (top !== undefined) {
      clearTimeout(Cell.drawing);
      Cell.drawing = setTimeout(window.epqDraw, Cell.PAUSE);
    }
  }

  showNote(className, text, ranWith) {
    this.show(element('div', { className: 'output' }, element('pre', { className }, text)).outerHTML, ranWith);
  }

  // Plotly changes a chart faster than it makes one.
  reuseCharts(drawn) {
    for (const host of [...this.outputs.querySelectorAll('.epq-chart')].slice(0, drawn.length)) {
      const chart = drawn.shift();
      chart.dataset.figure = host.dataset.figure;
      delete chart.dataset.drawn;
      host.replaceWith(chart);
    }
    drawn.forEach(chart => Plotly.purge(chart));
  }

  offer(name, bytes) {
    const link = element('a', { href: URL.createObjectURL(new Blob([bytes])), download: name }, `Download ${name}`);
    (this.outputs ?? this.box).append(element('p', { className: 'written' }, link));
  }

  restoreOutputs() {
    if (this.ranWith !== undefined) {
      this.show(this.stored, undefined);
    }
  }
}
