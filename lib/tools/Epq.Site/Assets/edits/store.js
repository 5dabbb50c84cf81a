// A reader's edits of one page, and the history that Undo takes back. It knows nothing of how the page shows them.
// Each edit is kept under a key of its own, so a tab that writes one cell cannot overwrite another.

/** @typedef {Edit & { id: string, time: number }} KeptEdit */

/**
 * @typedef {object} UndoStep
 * @property {Edit[]} removed
 * @property {Edit[]} added
 */

class Store {
  static MOST_UNDOS = 20;

  /**
   * @param {Shelf} shelf
   * @param {string} address The page's path.
   * @param {Edition} edition
   * @param {{ now: () => number, random: () => number }} chance
   */
  constructor(shelf, address, edition, chance = { now: Date.now, random: Math.random }) {
    this.shelf = shelf;
    this.edition = edition;
    this.chance = chance;
    this.prefix = `epq-edit:${address}#`;
    this.undosKey = `epq-undo:${address}`;
    /** @type {KeptEdit[]} Newest first. */
    this.all = [];
    /** @type {Map<number, KeptEdit>} The edit that stands in each published cell. */
    this.inCell = new Map();
    /** @type {{ edit: KeptEdit, anchor: number }[]} The reader's own cells, in the page's order. */
    this.own = [];
    /** @type {KeptEdit[]} The edits whose cell is gone, or holds another edit. */
    this.aside = [];
    migrateEdits(this, `epq-edits:${address}`);
  }

  /** @returns {UndoStep[]} */
  get undos() {
    const steps = this.shelf.get(this.undosKey)?.undos;
    return Array.isArray(steps) ? steps.filter(Boolean) : [];
  }

  /** Reads the edits again. Another tab may have changed them. */
  refresh() {
    const kept = this.shelf.keysFrom(this.prefix).map((key) => this.shelf.get(key));
    this.all = kept.filter((edit) => typeof edit?.source === 'string');
    this.all.sort((one, other) => other.time - one.time || one.id.localeCompare(other.id));
    this.inCell = new Map();
    this.own = [];
    this.aside = [];
    for (const edit of this.all) {
      const home = edit.isAside ? undefined : this.edition.homeOf(edit);
      if (home === undefined || (!edit.isOwn && this.inCell.has(home))) {
        this.aside.push(edit);
      } else if (edit.isOwn) {
        this.own.push({ edit, anchor: home });
      } else {
        this.inCell.set(home, edit);
      }
    }
    this.own.sort((one, other) => one.anchor - other.anchor || (one.edit.rank ?? 0) - (other.edit.rank ?? 0));
  }

  /**
   * Changes a published cell. An edit that leaves it as it was published is no edit.
   * @param {number} number
   * @param {Partial<Edit>} change
   */
  write(number, change) {
    this.changing(() => {
      const { original } = this.edition.cell(number);
      const before = this.inCell.get(number) ?? { id: this.newId(), source: original };
      /** @type {KeptEdit} */
      const edit = { ...before, ...change, ...this.edition.at(number), time: this.chance.now() };
      if (edit.source === original && !edit.typed?.length && !edit.picked?.length) {
        this.drop(edit);
      } else {
        this.keep(edit);
      }
    });
  }

  /**
   * Changes a cell of one's own. If another tab has just deleted it, it comes back.
   * @param {KeptEdit} edit
   * @param {string} source
   */
  writeOwn(edit, source) {
    this.changing(() => this.keep({ ...(this.all.find(({ id }) => id === edit.id) ?? edit), source }));
  }

  /**
   * Puts a cell of one's own after a published cell, and there after another of one's own if one is named.
   * @param {number} anchor
   * @param {string | undefined} aboveId
   * @param {string} id The cell to move. By default a new and empty one is made.
   * @returns {string} Its id.
   */
  placeOwn(anchor, aboveId, id = this.newId()) {
    this.changing(() => {
      const edit = this.all.find((each) => each.id === id) ?? { id, source: '', isOwn: true, time: this.chance.now() };
      const others = this.own.filter((each) => each.anchor === anchor && each.edit.id !== id).map((each) => each.edit);
      const above = others.findIndex((each) => each.id === aboveId);
      const rank = this.rankBetween(others[above]?.rank, others[above + 1]?.rank);
      this.keep({ ...edit, ...this.edition.at(anchor), rank });
    });
    return id;
  }

  /**
   * Throws edits away, in a step that Undo takes back.
   * @param {(edit: KeptEdit) => boolean} isUnwanted
   * @param {Edit[]} replacements Edits that come in their place.
   */
  discard(isUnwanted, replacements = []) {
    this.changing(() => {
      const removed = this.all.filter(isUnwanted);
      for (const edit of removed) {
        this.drop(edit);
      }
      const added = this.admit(replacements);
      if (removed.length + added.length > 0) {
        const undos = [...this.undos, { removed, added }].slice(-Store.MOST_UNDOS);
        this.shelf.set(this.undosKey, { format: 1, undos });
      }
    });
  }

  /**
   * Takes the last step back. An edit that was made since then stays, or is kept aside if its cell is needed.
   * @returns {number} How many newer edits were put aside.
   */
  undo() {
    let displaced = 0;
    this.changing(() => {
      const undos = this.undos;
      const { removed = [], added = [] } = undos.pop() ?? {};
      for (const edit of added.map(editFromAnyRelease)) {
        const twins = this.all.filter((other) => this.areSame(edit, other));
        this.drop(twins.find(({ id }) => id === edit.id) ?? (edit.id ? undefined : twins[0]));
        this.refresh();
      }
      for (const edit of removed.map(editFromAnyRelease).flatMap((each) => this.edition.carryOver(each))) {
        displaced += this.restore(edit);
      }
      this.shelf.set(this.undosKey, { format: 1, undos });
    });
    return displaced;
  }

  /**
   * Puts an edit that was kept aside into its cell. The edit that was there is kept aside in its turn.
   * @param {KeptEdit} edit
   */
  use(edit) {
    this.changing(() => {
      this.drop(edit);
      this.restore({ ...edit, isAside: false });
    });
  }

  /**
   * @param {() => void} change Sees the latest edits of every tab.
   * @private
   */
  changing(change) {
    this.refresh();
    // Of two edits for one cell, the loser must not return when the winner is reset.
    for (const edit of this.aside.filter((each) => !each.isAside && this.edition.homeOf(each) !== undefined)) {
      edit.isAside = true;
      this.keep(edit);
    }
    change();
    this.refresh();
  }

  /**
   * Brings in edits from outside. Where a cell already holds an edit, the newcomer is kept aside.
   * @param {Edit[]} edits
   * @returns {KeptEdit[]}
   * @private
   */
  admit(edits) {
    this.refresh();
    const carried = edits.flatMap((edit) => this.edition.carryOver(edit));
    const fresh = carried.filter((edit) => !this.all.some((other) => this.areSame(edit, other)));
    let rank = Math.max(0, ...this.all.map((edit) => edit.rank ?? 0));
    return fresh.map((edit) => {
      rank = this.rankBetween(rank, undefined);
      const isAside = edit.isAside || this.rivalOf(edit) !== undefined;
      const kept = { ...edit, id: this.newId(), time: this.chance.now(), rank, isAside };
      this.keep(kept);
      this.refresh();
      return kept;
    });
  }

  /**
   * @param {Edit & { id?: string }} edit
   * @returns {number} 1 if another edit had to be put aside, and otherwise 0.
   * @private
   */
  restore(edit) {
    this.refresh();
    const rival = this.rivalOf(edit);
    if (rival && this.areSame(edit, rival)) {
      return 0;
    }
    if (rival) {
      this.keep({ ...rival, isAside: true });
    }
    const isFree = edit.id && !this.all.some(({ id }) => id === edit.id);
    this.keep({ ...edit, id: isFree ? String(edit.id) : this.newId(), time: this.chance.now() });
    return rival ? 1 : 0;
  }

  /**
   * @param {Edit} edit
   * @returns {KeptEdit | undefined} The edit that stands in the published cell that this one wants.
   * @private
   */
  rivalOf(edit) {
    return edit.isOwn || edit.isAside ? undefined : this.inCell.get(this.edition.homeOf(edit) ?? -1);
  }

  /**
   * @param {Edit} one
   * @param {Edit} other
   * @private
   */
  areSame(one, other) {
    /** @param {Edit} edit */
    const content = (edit) =>
      JSON.stringify([Boolean(edit.isOwn), edit.source, edit.typed ?? [], this.edition.homeOf(edit)]);
    return content(one) === content(other);
  }

  /**
   * A rank is drawn at random, so that a cell that Undo brings back does not tie with one that was added since.
   * @param {number | undefined} above
   * @param {number | undefined} below
   * @private
   */
  rankBetween(above, below) {
    const low = above ?? (below ?? 1) - 1;
    const high = below ?? low + 1;
    return low + (high - low) * (0.4 + 0.2 * this.chance.random());
  }

  /** @private */
  newId() {
    return `edit-${this.chance.now().toString(36)}-${this.chance.random().toString(36).slice(2)}`;
  }

  /** @param {KeptEdit} edit */
  keep(edit) {
    this.shelf.set(this.prefix + edit.id, edit);
  }

  /**
   * @param {KeptEdit | undefined} edit
   * @private
   */
  drop(edit) {
    if (edit) {
      this.shelf.remove(this.prefix + edit.id);
    }
  }
}
