// A parameters cell's form. It shows the values in the cell's code, and over them what has been typed since. What is typed
// waits in the cell's edit until the engine has parsed it and written it into the code.
class ParameterForm {
  constructor(form, cell, engine) {
    Object.assign(this, { form, cell, engine, original: form.innerHTML, madeFrom: cell.original, pickedHere: new Set() });
    this.typing = new Typing(this, cell.page.shelf, `${cell.page.address}#${cell.number}`);
    form.hidden = false;
    form.addEventListener('submit', event => event.preventDefault());
    form.addEventListener('input', ({ target }) => {
      if (target.type === 'text') {
        this.typing.begin(target);
      }
      if (target.type !== 'file') {
        this.type(target);
      }
    });
    form.addEventListener('change', ({ target }) => target.type === 'text' || (target.type === 'file' ? this.pick(target) : this.apply()).catch(() => {}));
  }

  get controls() {
    return [...this.form.elements].filter(control => control.name);
  }

  control(name) {
    return this.controls.find(control => control.name === name);
  }

  static textIn(control) {
    return control.type === 'checkbox' ? String(control.checked) : control.value;
  }

  type(control, more = {}) {
    const text = ParameterForm.textIn(control);
    this.cell.page.work.reload();
    this.cell.change({ typed: [...this.cell.typed.set(control.name, text)], ...more });
  }

  // A note lasts as long as the text that it is about.
  note(control, { problem = '', reading = '' } = {}) {
    control.notedFor = ParameterForm.textIn(control);
    control.setAttribute('aria-invalid', problem !== '');
    control.parentElement.querySelector('.problem').replaceChildren(problem);
    control.parentElement.querySelector('.reading').replaceChildren(reading);
  }

  async pick(picker) {
    const [file] = picker.files, control = picker.parentElement.querySelector('[name]');
    if (file) {
      const isTaken = this.controls.some(other => other !== control && other.value === file.name);
      const name = isTaken ? `${control.name}-${file.name}` : file.name;
      this.typing.end();
      control.value = name;
      this.pickedHere.add(name);
      this.cell.timesPicked++;
      this.note(control);
      this.type(control, { picked: [...this.cell.picked.add(name)] });
      this.picking = Promise.all([this.picking, file.arrayBuffer().then(content => this.engine.addFile(name, content))])
        .catch(error => error instanceof Stopped || this.note(control, { problem: error.message }));
      picker.value = '';
      await this.apply();
    }
  }

  // Writes what was typed into the code, and says whether all of it could be read.
  async apply() {
    await this.picking;
    const { cell } = this;
    const finished = () => [...cell.typed].filter(([name]) => !this.typing.isUnfinished(name));
    let isReadable = true;
    for (const [name, typed] of finished()) {
      const before = cell.source, text = this.control(name)?.dataset.type === 'string' ? typed : typed.trim();
      const [source, value, problem] = await this.engine.call('assign', before, name, text);
      cell.page.work.reload();
      if (cell.source !== before || cell.typed.get(name) !== typed || this.typing.isUnfinished(name)) {
        return this.apply();
      }
      isReadable &&= !problem;
      if (!problem) {
        cell.change({ source, typed: [...cell.typed].filter(([other]) => other !== name) });
      }
      const choices = source === before ? '' : forgetChoices(this, name);
      const isAsTyped = value.replaceAll(' ', '') === text.replace(/[\s[\]]/g, '') || value === text;
      if (this.control(name)) {
        this.note(this.control(name), problem ? { problem: withLabels(problem, [this]) } : { reading: isAsTyped ? choices : `${text} is read as ${value}` });
      }
    }
    return isReadable && (finished().length === 0 || this.apply());
  }

  // The first value that the engine parses is its slowest.
  async warmUp() {
    const [first] = declarationsIn(this.cell.original);
    await this.engine.call('assign', this.cell.original, first?.name ?? '', textOfLiteral(first?.code ?? '') ?? '');
  }

  render() {
    const { source, typed, picked } = this.cell;
    for (const control of this.controls.filter(each => each !== this.typing.field)) {
      const code = codeOfValue(source, control.name);
      const isAsMade = control.type === 'text' && code === codeOfValue(this.madeFrom, control.name);
      const text = typed.get(control.name) ?? (isAsMade ? control.defaultValue : textOfLiteral(code ?? '') ?? code ?? '');
      if (text !== ParameterForm.textIn(control)) {
        writeInField(control, text);
      }
      if (picked.has(text) && !this.pickedHere.has(text)) {
        this.note(control, { problem: `Choose ${text} again. The page does not keep your files.` });
      } else if (control.notedFor !== undefined && control.notedFor !== text) {
        this.note(control);
      }
    }
    if (this.engine.worker || source === this.cell.original || variablesOf(source) !== variablesOf(this.madeFrom)) {
      this.follow().catch(() => {});
    }
  }

  // Makes the fields again after more than a value has been changed in the code.
  async follow() {
    const { source, original } = this.cell;
    if (outlineOf(source) !== outlineOf(this.madeFrom)) {
      const isAsPublished = outlineOf(source) === outlineOf(original);
      const html = isAsPublished ? this.original : await this.engine.call('fields', source, this.cell.number);
      if (source === this.cell.source && !this.typing.field) {
        const focused = this.form.contains(document.activeElement) && document.activeElement.name;
        this.form.innerHTML = html;
        this.madeFrom = isAsPublished ? original : source;
        this.render();
        this.control(focused)?.focus();
      }
    }
  }
}
