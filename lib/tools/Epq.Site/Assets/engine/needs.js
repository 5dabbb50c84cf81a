// Which cells each cell needs, so that only what depends on a change goes stale. The build knows that for the published
// code. The engine is asked again when a reader writes more than a value, and its answer is kept for the next visit.

class Needs {
  static PAUSE = 200;

  /**
   * @param {LivePage} page
   * @param {Shelf} shelf
   * @param {string} address The page's path.
   */
  constructor(page, shelf, address) {
    this.page = page;
    this.shelf = shelf;
    this.key = `epq-needs:${address}`;
    /** @type {{ code: string, needs: Record<string, string[]> }} The engine's last answer, and what it was for. */
    this.known = shelf.get(this.key) ?? { code: '', needs: {} };
    this.isTyping = false;
    this.timer = 0;
  }

  /** The cells whose needs may differ from the published ones, and which may be needed by others. */
  get rewritten() {
    return this.page.cells.filter((cell) => cell.isRewritten);
  }

  /** Stands for all of the code that the needs depend on. */
  get code() {
    const cells = this.rewritten.map((cell) => [cell.key, cell.anchor?.key, cell.source]);
    return cells.length === 0 ? '' : String(checksumOf(JSON.stringify([this.page.version, cells])));
  }

  get areKnown() {
    return this.code === '' || this.code === this.known.code;
  }

  /**
   * Until the engine has answered, a rewritten cell counts for all below it. But while the reader types, the last
   * answer stands, so that the page does not flicker.
   * @returns {Map<Cell, Cell[]>} For each cell, those of the edited cells above it that it needs.
   */
  onEdits() {
    const { cells } = this.page;
    const known = this.code === '' ? {} : this.known.needs;
    const doubtful = this.areKnown || this.isTyping ? [] : this.rewritten;
    const needs = new Map();
    /** @type {Cell[]} */
    const editedAbove = [];
    for (const cell of cells) {
      const keys = new Set([...cell.publishedNeeds, ...(known[cell.key] ?? [])]);
      const mayNeedAll =
        doubtful.length > 0 && (doubtful.includes(cell) || editedAbove.some((each) => doubtful.includes(each)));
      needs.set(
        cell,
        editedAbove.filter((above) => mayNeedAll || keys.has(above.key)),
      );
      if (cell.input !== '') {
        editedAbove.push(cell);
      }
    }
    return needs;
  }

  /** @param {boolean} isTyping Whether the change was typed in this tab. */
  askSoon(isTyping) {
    clearTimeout(this.timer);
    this.isTyping = isTyping && !this.areKnown;
    if (!this.areKnown) {
      this.timer = setTimeout(() => this.askOrDoubt(), Needs.PAUSE);
    }
  }

  async askOrDoubt() {
    try {
      await this.ask();
    } catch {
      this.isTyping = false;
    }
    this.page.restoreUnchanged();
  }

  async ask() {
    while (!this.areKnown) {
      const steps = this.page.program(await this.page.engine.pageContent());
      const { code } = this;
      const sources = steps.map((step) => step.source);
      /** @type {string[]} */
      const lines = await this.page.engine.call('needs', sources);
      const keys = steps.map((step) => step.cell?.key ?? '');
      const lists = lines.map((line) => (line.match(/\d+/g) ?? []).map((place) => keys[Number(place)]));
      this.known = { code, needs: Object.fromEntries(keys.map((key, place) => [key, lists[place]])) };
      this.shelf.set(this.key, this.known);
    }
    this.isTyping = false;
  }
}
