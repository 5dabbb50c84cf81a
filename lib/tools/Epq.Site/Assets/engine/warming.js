// Readies the engine, and the cells that the reader is near, while they read. Only published code is run, and unseen.
class Warming {
  static PAUSE = 300;
  static MANY = 10;
  static EXERCISE = 'var plant = Epq.Examples.Teng1 with { Demand = 4e4 };\n'
    + 'Console.WriteLine($"{Math.Sqrt(2):F2}");\ndisplay(1 + 1);\nplant.Optimize()';

  constructor(page) {
    Object.assign(this, { page, near: new Set(), done: new Set() });
    if (!savesData()) {
      const cells = page.cells.filter(cell => cell.editor && !cell.anchor);
      this.watch(cells.filter(cell => cell.form), '600px');
      this.watch(cells.filter(cell => !cell.form), '0px');
    }
  }

  watch(cells, rootMargin) {
    const observer = new IntersectionObserver(changes => {
      for (const { target, isIntersecting } of changes) {
        this.near[isIntersecting ? 'add' : 'delete'](cells.find(cell => cell.box === target));
      }
      this.soon();
    }, { rootMargin });
    cells.forEach(cell => observer.observe(cell.box));
  }

  // A reader who scrolls past a cell is not about to run it.
  soon() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.next(), Warming.PAUSE);
  }

  // A new engine has done nothing.
  get ready() {
    if (this.worker !== this.page.engine.worker) {
      Object.assign(this, { worker: this.page.engine.worker, done: new Set() });
    }
    return this.done;
  }

  spare(cells) {
    cells.forEach(cell => this.ready.add(cell));
  }

  // The form if it is near, since it is what most readers use. Otherwise the cells in view, from the top.
  wanted() {
    const { cells } = this.page;
    const firstEdit = cells.findIndex(cell => cell.isRewritten && !cell.form);
    const near = cells.slice(0, firstEdit < 0 ? undefined : firstEdit).filter(cell => this.near.has(cell));
    const form = near.find(cell => cell.form);
    const compiler = this.near.size > 0 || this.page.engine.worker ? ['compiler'] : [];
    return (form ? [form, ...compiler] : [...compiler, ...near, ...near.flatMap(cell => this.groundOf(cell))]).find(each => !this.ready.has(each));
  }

  // A change to a cell that many others follow leads to an Update. These are the cells above it that they will need.
  groundOf(cell) {
    const followers = this.page.published.filter(each => each.publishedNeeds.includes(cell.key));
    const above = followers.flatMap(each => each.publishedNeeds).filter(key => key !== '' && Number(key) < cell.number);
    return followers.length > Warming.MANY ? [[...new Set(above)].sort((one, other) => one - other).join(' ')].filter(Boolean) : [];
  }

  next() {
    const { runner } = this.page, target = this.wanted();
    if (runner.current) {
      runner.drop(job => job.isWarming && typeof job.target !== 'string' && !this.near.has(job.target));
    } else if (target && !this.hasFailed) {
      const job = { isWarming: true, target, patience: 10, work: () => this.warm(job) };
      runner.add(job)
        .catch(error => { this.hasFailed = !(error instanceof Stopped); })
        .then(() => this.next());
    }
  }

  async warm(job) {
    const { engine, runner } = this.page, { target } = job;
    const content = await engine.pageContent();
    const sources = publishedSources(content);
    if (target === 'compiler') {
      await runner.call(job, 'run', [sources[0], Warming.EXERCISE], [1], [0, 1]);
      await runner.call(job, 'complete', [sources[0]], 'Epq.Examples.Teng1.', '');
      await runner.call(job, 'needs', sources);

      // That run has displaced the cells that a form needs. They are compiled, so it takes little to run them again.
      this.page.cells.filter(cell => cell.form && !cell.isEdited).forEach(cell => this.ready.delete(cell));
    } else if (typeof target === 'string') {
      await runner.call(job, 'run', sources, target.split(' ').map(Number), content.mayFail);
    } else if (target.form) {
      await runner.call(job, 'run', sources, target.section, content.mayFail);
      await target.form.warmUp();
    } else {
      await runner.call(job, 'prepare', sources, target.number, content.mayFail);
    }
    this.spare([target]);
  }
}

function savesData() {
  return navigator.connection?.saveData || matchMedia('(prefers-reduced-data: reduce)').matches;
}
