// The list of members that opens after a dot in an editor, or with Ctrl-Space.
class Completions {
  static count = 0;

  // Asking gives the members that may follow a text that ends in a dot.
  constructor(editor, ask) {
    Object.assign(this, { editor, input: editor.input, ask, shown: [] });
    this.list = element('ul', { id: `completions-${++Completions.count}`, className: 'completions', hidden: true, tabIndex: -1 });
    this.list.setAttribute('role', 'listbox');
    this.list.setAttribute('aria-label', 'Members');
    this.list.addEventListener('mousedown', event => event.preventDefault());
    editor.box.append(this.list);
    this.input.setAttribute('aria-autocomplete', 'list');
    this.input.setAttribute('aria-controls', this.list.id);
    this.input.addEventListener('input', () => (this.place?.word === '' ? this.open() : this.show()));
    this.input.addEventListener('keydown', event => this.press(event), { capture: true });
    this.input.addEventListener('blur', () => this.close());
    this.input.addEventListener('click', () => this.close());
  }

  // The code up to the dot before the caret, the name begun since, and the rest. The dot of 1.5 is no such dot.
  get place() {
    const { value, selectionStart } = this.input, typed = value.slice(0, selectionStart);
    const line = typed.slice(typed.lastIndexOf('\n') + 1);
    const word = /(?:[\p{L}_][\p{L}\d_]*|[)\]}"]|^\s*)[?!]?\.([\p{L}\d_]*)$/u.exec(line)?.[1];
    const isProse = [...line.matchAll(TOKEN)].at(-1)?.groups.c;
    return word === undefined || isProse
      ? undefined
      : { before: typed.slice(0, typed.length - word.length), word, after: value.slice(selectionStart).replace(/^\w*/, '') };
  }

  async open() {
    const { before, after } = this.place;
    if (before !== this.asked?.before) {
      const asked = this.asked = { before, members: [] };
      this.show();
      asked.members = await this.ask(before, after).catch(() => []);
    }
    this.show();
  }

  close() {
    this.asked = undefined;
    this.show();
  }

  show() {
    const { before, word = '' } = this.place ?? {};
    this.asked = before === this.asked?.before ? this.asked : undefined;
    const position = member => member.name.toLowerCase().indexOf(word.toLowerCase());
    const fitting = (this.asked?.members ?? []).filter(member => position(member) >= 0);
    this.shown = fitting.sort((one, other) => (other.name === word) - (one.name === word) || (position(one) > 0) - (position(other) > 0));
    this.list.replaceChildren(...this.shown.map((member, index) => this.option(member, index)));
    this.list.hidden = this.shown.length === 0;
    if (!this.list.hidden) {
      this.editor.placeUnder(this.list, before.length - 1);
    }
    this.choose(0);
  }

  option({ name, signature, summary }, index) {
    const option = element('li', { id: `${this.list.id}-${index}`, onclick: () => this.accept(name) },
      element('b', {}, name), ' ', element('code', {}, signature), ' ', element('small', {}, summary));
    option.setAttribute('role', 'option');
    return option;
  }

  choose(index) {
    const options = [...this.list.children];
    this.chosen = (index + options.length) % options.length;
    options.forEach((option, each) => option.setAttribute('aria-selected', each === this.chosen));
    if (options.length > 0) {
      this.input.setAttribute('aria-activedescendant', options[this.chosen].id);
      options[this.chosen].scrollIntoView({ block: 'nearest' });
    } else {
      this.input.removeAttribute('aria-activedescendant');
    }
  }

  accept(name) {
    const { before, after } = this.place;
    this.close();
    this.editor.replace(before.length, this.input.value.length - after.length, name);
  }

  press(event) {
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.altKey && !event.isComposing;
    const name = this.shown[this.chosen]?.name;
    const accept = name !== this.place?.word && (() => this.accept(name));
    const keys = {
      ArrowDown: () => this.choose(this.chosen + 1),
      ArrowUp: () => this.choose(this.chosen - 1),
      Escape: () => this.close(),
      Enter: accept,
      Tab: accept,
    };
    const isAsking = event.key === ' ' && event.ctrlKey && this.place;
    const action = isAsking ? () => this.open() : name && isPlain && keys[event.key];
    if (action) {
      event.preventDefault();
      event.stopImmediatePropagation();
      action();
    } else if (/^(Enter|Escape|Arrow|Home|End|Page)/.test(event.key)) {
      this.close();
    }
  }
}
