// Shows the store's edits on the page, and tells the reader what became of them.
class Work {
  constructor(page, shelf, address, idCell) {
    const cells = page.published.filter(cell => cell.editor)
      .map(cell => ({ number: cell.number, original: cell.original, lead: cell.box.dataset.lead, isForm: Boolean(cell.form) }));
    Object.assign(this, { page, shelf, store: new Store(shelf, address, new Edition(page.version, cells, idCell)) });
    this.notice = element('div', { className: 'strays', role: 'status' });
    page.main.prepend(this.notice);
    addEventListener('storage', ({ key }) => {
      if (key === null || key.startsWith(this.store.prefix) || key === this.store.undosKey) {
        this.reload();
      }
    });
  }

  // Shows what another tab has written, if anything.
  reload() {
    const state = () => JSON.stringify([this.store.all, this.page.part('undo').hidden]);
    const before = state();
    this.store.refresh();
    this.page.part('undo').hidden = this.store.undos.length === 0;
    if (state() !== before) {
      this.show();
    }
  }

  // The edits that are in the page's cells, in its order.
  get onPage() {
    return this.page.cells.map(cell => cell.edit).filter(Boolean);
  }

  // A change that Undo takes back.
  discard(isUnwanted, message, replacements) {
    this.store.discard(isUnwanted, replacements);
    this.page.say(message);
    this.show();
  }

  undo() {
    const displaced = this.store.undo();
    const newer = displaced === 1 ? 'One newer edit is' : `${displaced} newer edits are`;
    this.page.say(displaced === 0 ? 'Your edits are back.' : `Your edits are back. ${newer} kept aside, at the top of the page.`);
    this.show();
    this.page.part(this.store.undos.length > 0 ? 'undo' : 'reset').focus();
  }

  // Puts a published cell back as it was, or deletes one of the reader's own.
  remove(cell) {
    const id = cell.edit?.id;
    this.discard(edit => edit.id === id, cell.anchor ? 'The cell is deleted.' : 'The cell is as it was published.');
    (cell.anchor ?? cell).box.querySelector('.controls button').focus();
  }

  show(isTyping = false) {
    const { page, store } = this;
    page.own.become(store.own);
    page.published.forEach(cell => { cell.edit = store.inCell.get(cell.number); });
    this.showAside();
    page.part('undo').hidden = store.undos.length === 0;
    page.sharing?.withdraw();
    page.part('unkept').hidden = this.shelf.keepsAll;
    if (isTyping || page.engine.worker || !savesData()) {
      page.needs.askSoon(isTyping);
    }
    page.restoreUnchanged();
  }

  showAside() {
    const ids = this.store.aside.map(edit => edit.id).join();
    if (ids !== this.shownAside) {
      const why = 'These edits are kept aside, since their cell has changed or holds another edit. Download keeps them too.';
      const entries = this.store.aside.map(edit => this.entry(edit)).reverse();
      this.notice.replaceChildren(...entries.length > 0 ? [element('p', {}, why), ...entries] : []);
      this.shownAside = ids;
    }
  }

  entry(edit) {
    const use = () => {
      this.store.use(edit);
      this.page.say('The edit is in its cell.');
      this.show();
    };
    const discard = () => this.discard(other => other.id === edit.id, 'The edit is discarded.');
    const origin = edit.isLinked ? [element('p', {}, 'This one came from a link.')] : [];
    const swap = this.store.edition.homeOf(edit) === undefined ? [] : [button('Use this one', use), ' '];
    return element('div', {}, ...origin, editAsText(edit), ...swap, button('Discard', discard));
  }
}

// All that an edit holds, with what waits in its fields as comments.
function textOfEdit(edit) {
  return edit.source + (edit.typed ?? []).map(([name, text]) => `\n// In the form: ${name} = ${text}`).join('');
}

// An edit as text that cannot run.
function editAsText(edit) {
  return element('pre', { tabIndex: 0 }, textOfEdit(edit));
}
