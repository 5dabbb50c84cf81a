const RUNNING = 'Running…';

// One run that the reader has asked for: of a cell, of a form's section, or of the whole page.
class Run {
  patience = 3;
  failed = [];

  // Without a cell, it is of the whole page.
  constructor(page, asker, cells = asker ? page.refreshedBy(asker) : page.cells) {
    Object.assign(this, { page, asker, cells, isWhole: !asker && cells.length === page.cells.length });
    const inputs = page.inputs();
    this.askedWith = (asker ? cells : page.cells).map(cell => inputs.get(cell)).join();
  }

  // It makes a warm-up needless, and an earlier run of the same cells on other values.
  supersedes(job) {
    return !(job instanceof Run) || (job.asker === this.asker && job.askedWith !== this.askedWith);
  }

  async work() {
    const { page } = this;
    page.say(RUNNING);
    const [content] = await Promise.all([page.engine.pageContent(), page.engine.start()]);
    await page.needs.ask();
    const needs = page.needs.onEdits();
    if (!await page.applyForms([...new Set(this.cells.flatMap(cell => [...needs.get(cell) ?? [], cell]))])) {
      return;
    }
    this.steps = page.program(content);
    this.inputs = page.inputs(cell => cell.inputInCode);
    this.student = page.student?.idInCode;
    this.failed = [];
    const placesOf = isIn => [...this.steps.keys()].filter(place => isIn(this.steps[place]));
    const hidden = this.asker?.section ?? [];
    const targets = placesOf(step => this.isWhole || this.cells.includes(step.cell) || hidden.includes(step.number));
    if (targets.length > 0) {
      await page.runner.call(this, 'run', this.steps.map(Run.codeOf), targets, placesOf(step => step.mayFail));
      page.warming.spare(this.cells);
    }
    const done = this.hasPassedOver ? 'Done. A cell of your own stopped with an error, and the others ran without it.' : 'Done.';
    if (this.failed.length > 0 || page.message === RUNNING) {
      page.say(this.failed.length > 0 ? 'A cell stopped with an error.' : done);
    }
    this.reveal(this.failed[0]);
  }

  // A file that is picked again may have changed, so the cell that names it must count as changed too.
  static codeOf({ cell, source }) {
    return cell?.timesPicked > 0 ? `${source}\n// ${cell.timesPicked}` : source;
  }

  report({ kind, cell: place, text, numbers, name, bytes }) {
    const { cell, mayFail } = this.steps[place], inputs = this.inputs.get(cell);
    const isReaders = cell?.box.matches('.answer, .own');
    if (kind === 'failed' && (!mayFail || (isReaders && this.cells.includes(cell)))) {
      this.failed.push(cell ?? { hiddenError: text });
    } else if (kind === 'failed' && isReaders) {
      this.hasPassedOver = true;
    }
    this.unfinished = kind === 'started' || kind === 'progress' ? cell : undefined;
    if (!cell) {
      return;
    }
    cell.busy = this.unfinished ? `Running… ${text}`.trim() : this.isDropped ? 'Waiting…' : '';
    if (kind === 'finished' || kind === 'failed') {
      cell.show(text, inputs, numbers);
      this.page.student?.ran(cell, this.student, kind === 'failed');
    } else if (kind === 'answered') {
      cell.answer?.showComputed(text, inputs);
    } else if (kind === 'blocked') {
      cell.showNote('blocked', 'Not run: this cell needs one above that stopped.', inputs);
    } else if (kind === 'wrote') {
      cell.offer(name, bytes);
    }
    this.page.judge(this);
  }

  // The cell in which the engine stopped says so, in place of its earlier output.
  fail(error) {
    if (!(error instanceof Stopped)) {
      this.unfinished?.showNote('error', error.message, this.inputs.get(this.unfinished));
      this.page.say(error.message);
    }
  }

  reveal(failed) {
    if (failed?.hiddenError) {
      this.page.say('A hidden cell stopped: ' + new DOMParser().parseFromString(failed.hiddenError, 'text/html').body.textContent);
    } else if (failed && !(this.asker?.headline && this.cells.includes(failed))) {
      failed.box.closest('details')?.setAttribute('open', '');
      (failed.outputs ?? failed.box).scrollIntoView({ block: 'nearest' });
    } else if (this.asker?.headline && isNarrow()) {
      this.asker.headline.box.scrollIntoView({ block: 'nearest' });
    }
  }
}
