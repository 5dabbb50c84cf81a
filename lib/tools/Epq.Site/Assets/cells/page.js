// A notebook's page: its cells, and what its toolbar does with them.
class LivePage {
  constructor(main) {
    const shelf = new Shelf(() => localStorage), address = location.pathname.replace(/\.html$/, '');
    Object.assign(this, { main, shelf, address, name: main.dataset.notebook, version: main.dataset.version });
    this.engine = new Engine(this, this);
    this.runner = new Runner(this.engine);
    this.own = new OwnCells(this);
    this.published = [...main.querySelectorAll('.cell[data-cell]')].map(box => new Cell(box, this));
    this.published.filter(cell => 'answers' in cell.box.dataset).forEach(cell => cell.addHeadline(this.refreshedBy(cell)));
    this.published.forEach(offerHeadings);
    this.warming = new Warming(this);
    this.needs = new Needs(this, shelf, address);
    const idForm = this.published.find(cell => 'student' in cell.box.dataset);
    this.student = idForm && new StudentPage(this, idForm, shelf, address);
    this.work = new Work(this, shelf, address, idForm?.number);
    this.sharing = new Sharing(this);

    const explained = action => () => action().catch(error => this.explain(error));
    this.part('run-all').onclick = () => this.run();
    this.part('update').onclick = () => updateStale(this);
    this.part('stop').onclick = () => this.stop();
    this.part('reset').onclick = () => this.reset();
    this.part('undo').onclick = () => this.work.undo();
    this.part('share').onclick = explained(async () => await this.settleForms() && this.sharing.share());
    this.part('open').onclick = () => this.part('notebook').click();
    this.part('notebook').onchange = explained(() => this.open(this.part('notebook')));
    this.part('download').onclick = event => { event.preventDefault(); explained(() => this.download())(); };
    this.work.show();
  }

  // The published cells and the reader's own, in the page's order.
  get cells() {
    return this.published.flatMap(cell => [cell, ...this.own.after(cell)]);
  }

  get runs() {
    return this.runner.jobs.filter(job => job instanceof Run);
  }

  part(name) {
    return document.querySelector(`.toolbar [data-part="${name}"]`);
  }

  say(message) {
    this.message = message;
    this.part('status').textContent = message;
  }

  explain(error) {
    if (!(error instanceof Stopped)) {
      this.say(error.message);
    }
  }

  // A reader who is only reading is not told that the engine is warming.
  loading(text, share) {
    const isAwaited = this.engine.worker && share < 1 && this.main.hasAttribute('aria-busy');
    Object.assign(this.part('progress'), { value: share, hidden: !isAwaited });
    this.part('status').textContent = isAwaited && this.message === RUNNING ? text : this.message ?? '';
  }

  report(message) {
    this.runner.current?.report?.(message);
  }

  // The engine is readied for the run that will follow. A typed answer needs none.
  edited(cell) {
    if (!cell?.answer?.isTyped) {
      this.engine.start().then(() => this.warming.soon(), error => this.explain(error));
    }
    this.work.show(true);
  }

  // For each cell, everything that the reader has changed in it and in the cells that it needs.
  inputs(inputOf = cell => cell.input) {
    return new Map([...this.needs.onEdits()].map(([cell, needed]) => [cell, [...needed, cell].map(inputOf).join('')]));
  }

  judge(run) {
    this.student?.update();
    this.inputs().forEach((inputs, cell) => cell.judge(inputs));
    this.published.forEach(cell => cell.headline?.update(run));
    this.part('update').hidden = !this.cells.some(cell => cell.box.matches('.stale'));
  }

  // A cell that no change reaches shows its published output again.
  restoreUnchanged() {
    this.inputs().forEach((inputs, cell) => inputs === '' && cell.ranWith && !cell.activity && cell.restoreOutputs());
    this.judge();
  }

  refreshedBy(asker) {
    return this.cells.filter(cell => cell === asker || asker.section?.includes((cell.anchor ?? cell).number));
  }

  // Every cell that can run, with those that the page does not show. One of the reader's own has no number, and
  // its errors hold up no other cell.
  program(content) {
    return publishedSources(content).flatMap((source, number) => {
      const cell = this.published.find(each => each.number === number);
      const step = { cell, number, source: cell?.source ?? source, mayFail: content.mayFail.includes(number) };
      return [step, ...this.own.after(cell).map(own => ({ cell: own, source: own.source, mayFail: true }))];
    });
  }

  // Runs a cell, or all, once the runs already asked for have ended.
  run(asker, { cells, reveal } = {}) {
    if (asker?.answer?.isTyped) {
      return asker.answer.check();
    }
    if (!cells) {
      this.endTyping();
    }
    const run = Object.assign(new Run(this, asker, cells), reveal && { reveal });
    this.runner.drop(job => run.supersedes(job));
    this.main.setAttribute('aria-busy', true);
    this.part('stop').classList.add('armed');
    run.cells.forEach(cell => { cell.busy = 'Waiting…'; });
    this.judge();
    return this.runner.add(run).catch(error => run.fail(error)).then(() => {
      if (this.runs.length === 0) {
        this.cells.forEach(cell => { cell.busy = ''; });
        this.judge(run);
        this.main.removeAttribute('aria-busy');
        this.part('stop').classList.remove('armed');
        this.warming.soon();
      }
    });
  }

  endTyping() {
    this.published.forEach(cell => cell.form?.typing.end());
  }

  // Writes what was typed in these cells' forms into their code, and says whether all of it could be read.
  async applyForms(cells) {
    for (const { form } of cells.filter(cell => cell.form)) {
      if (!await form.apply()) {
        this.say('A value in the form cannot be read.');
        if (!document.activeElement.matches('input, textarea, [contenteditable]')) {
          form.form.querySelector('[aria-invalid=true]')?.focus();
        }
        return false;
      }
      await form.follow();
    }
    return true;
  }

  async settleForms() {
    this.endTyping();
    return !this.cells.some(cell => cell.form && cell.typed.size > 0) || this.applyForms(this.cells);
  }

  async membersAt(cell, before, after) {
    const steps = this.program(await this.engine.pageContent());
    const above = steps.slice(0, steps.findIndex(step => step.cell === cell)).map(step => step.source);
    const [lines] = await Promise.all([this.engine.call('complete', above, before, after), this.engine.script('summaries')]);
    return lines.map(line => {
      const [name, signature, summary, ...keys] = line.split('\t');
      return { name, signature, summary: summary || (keys.map(key => window.epqSummaries[key]).find(Boolean) ?? '') };
    });
  }

  stop() {
    if (this.main.hasAttribute('aria-busy')) {
      this.runner.stop();
      this.say('Stopped. Your edits are kept.');
    }
  }

  reset() {
    this.runner.stop();
    this.work.discard(() => true, 'The page is as it was published.');
    this.cells.forEach(cell => cell.restoreOutputs());
    this.judge();
    this.warming.soon();
  }

  async open(picker) {
    const [file] = picker.files;
    if (file) {
      const { edits, lacking } = await editsInNotebook(file, this).finally(() => { picker.value = ''; });
      const replaced = this.work.store.all.length > 0 ? ' It has replaced your edits, and Undo brings them back.' : '';
      this.work.discard(() => true, '', edits);
      const aside = this.work.store.aside.length > 0 ? ' Parts of it are kept aside, at the top of the page.' : '';
      const deleted = lacking > 0 ? ` It lacks ${lacking} of the page's code cells. Those stay as they were published.` : '';
      this.say(`${file.name} is open. None of it has run.${replaced}${aside}${deleted}`);
    }
  }

  async download() {
    const content = await this.engine.pageContent();
    if (await this.settleForms()) {
      downloadNotebook(this.name, content, this.program(content), this.work.store.aside);
      const files = this.cells.some(cell => cell.picked.size > 0) ? ', with your files beside it,' : '';
      this.say(`Put it${files} in the notebooks folder that "epq new" makes.`);
    }
  }
}
