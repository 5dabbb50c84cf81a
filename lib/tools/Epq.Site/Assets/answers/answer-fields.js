// The fields of an exercise, for a number and for a reason. Both are written into the cell's code.

class AnswerFields {
  /** @param {Cell} cell An answer cell. */
  constructor(cell) {
    this.cell = cell;
    this.asked = cell.original.match(/^\/\/ Your answer: (.*)$/m)?.[1] ?? '';
    const rules = cell.box.querySelector('[data-verdicts]')?.getAttribute('data-verdicts');
    /** @type {Verdicts | undefined} A page that is served without https has no hashes, and asks the engine. */
    this.verdicts = rules && crypto.subtle ? JSON.parse(rules) : undefined;
    this.isHomework =
      document.querySelector('[data-part=hand-in]') !== null && !cell.original.includes('Exercise.Check');
    /** @type {string | undefined} The cell's input when its verdict was last shown. */
    this.judged = '';
    /** @type {{ text: string, inputs: string } | undefined} What the cell's code last gave, and from which inputs. */
    this.computed = undefined;
    this.number = element('input', { type: 'text', autocomplete: 'off', spellcheck: false });
    this.number.addEventListener('input', () => this.typeNumber());
    this.number.addEventListener('change', () => this.isTyped && this.check());
    this.reason = element('div', { role: 'textbox', ariaLabel: 'Your reason', ariaMultiLine: 'true' });
    this.reason.contentEditable = 'plaintext-only';
    this.reason.addEventListener('input', () =>
      cell.change({ source: withReason(cell.source, this.reasonText, cell.original) }),
    );
    cell.box.prepend(element('div', { className: 'answer-fields' }, ...this.numberRow(), ...this.reasonRow()));
    cell.outputs?.setAttribute('aria-live', 'polite');
    this.coverCheck();
  }

  /** @param {string} source */
  static areFor(source) {
    return answerIn(source) !== undefined || REASON_LABEL.test(source);
  }

  /** Whether the page can judge the answer by itself, without the engine. */
  get isTyped() {
    return (this.verdicts !== undefined || this.isHomework) && isOnlyTyped(this.cell.source, this.cell.original);
  }

  /** The number as it was typed in the field, or else as it stands in the code. */
  get text() {
    const inCode = isComputed(this.cell.source) ? '' : (answerIn(this.cell.source) ?? '');
    return this.cell.typed.get('answer') ?? inCode;
  }

  /** A browser may start each new line of the field with an element, which holds no space of its own. */
  get reasonText() {
    return [...this.reason.childNodes].map((node) => (node instanceof Element ? ' ' : '') + node.textContent).join('');
  }

  numberRow() {
    this.number.id = `answer-${this.cell.key}`;
    const label = element(
      'label',
      { htmlFor: this.number.id },
      this.asked ? `Your answer: ${this.asked}` : 'Your answer',
    );
    const check = button(this.isHomework ? 'Keep' : 'Check', () => this.cell.page.run(this.cell));
    return answerIn(this.cell.original) === undefined
      ? []
      : [element('div', { className: 'number' }, label, this.number, check)];
  }

  reasonRow() {
    const label = element(
      'span',
      {},
      'Your reason',
      element('small', {}, this.isHomework ? '' : ' It is kept. Compare it with the solution.'),
    );
    return REASON_LABEL.test(this.cell.original) ? [element('div', { className: 'reason' }, label, this.reason)] : [];
  }

  /** The feedback on likely mistakes would be a hint, so it stays out of sight until the student enters the code. */
  coverCheck() {
    const { box, original } = this.cell;
    const lines = original.split('\n').findIndex((line) => line.startsWith('Exercise.Check('));
    if (lines > 0) {
      box.style.setProperty('--lines', String(lines));
      box.classList.add('covered');
      box.querySelector('textarea')?.addEventListener('focus', () => box.classList.remove('covered'));
    }
  }

  typeNumber() {
    const text = this.number.value;
    const source = withAnswer(this.cell.source, readAnswer(text, this.asked).number);
    this.cell.change({ source, typed: text === '' ? [] : [['answer', text]] });
  }

  /** Shows what the cell holds. A number is judged once the student has finished typing it. */
  render() {
    const { source } = this.cell;
    this.number.disabled = isComputed(source);
    this.number.placeholder = this.number.disabled ? 'Your code gives it' : '';
    if (this.number.value !== this.text) {
      this.number.value = this.text;
    }
    const reason = reasonIn(source, this.cell.original);
    if (onOneLine(this.reasonText) !== reason) {
      this.reason.textContent = reason;
    }

    const isBeingTyped = document.hasFocus() && this.cell.box.querySelector(':is(input, textarea):focus') !== null;
    if (!this.isTyped) {
      this.judged = undefined;
    } else if (this.judged !== this.text && isBeingTyped && this.text !== '') {
      this.judged = undefined;
      this.say(this.isHomework ? '' : 'The answer has changed. Press Check to have it judged.');
    } else if (this.judged !== this.text) {
      this.showVerdict();
    }
  }

  /** A number such as 59,710.72 that was typed into the code is first made into valid C#. */
  async check() {
    const { number } = readAnswer(this.text, this.asked);
    if (number !== undefined) {
      this.cell.change({ source: withAnswer(this.cell.source, number) });
    }
    await this.showVerdict();
  }

  async showVerdict() {
    const { text, verdicts } = this;
    const { number, problem } = readAnswer(text, this.asked);
    this.judged = text;
    this.number.setAttribute('aria-invalid', String(problem !== undefined));
    if (problem !== undefined) {
      this.say(problem);
    } else if (number !== undefined && this.isHomework) {
      this.say(`This is read as ${number}, and is kept until you hand it in.`);
    } else if (number === undefined || !verdicts) {
      this.cell.restoreOutputs();
    } else {
      const html = await verdictOn(number, verdicts);
      if (this.judged === text) {
        this.show(element('p', { className: 'epq-answer', innerHTML: html }));
      }
    }
  }

  /**
   * @param {string} text The value of the variable after a run.
   * @param {string} inputs Those of that run.
   */
  showComputed(text, inputs) {
    this.computed = { text, inputs };
    if (this.isHomework && isComputed(this.cell.source)) {
      const words = Number.isFinite(Number(text))
        ? `Your code gives ${text}, and Hand in sends that.`
        : 'Your code gives no finite number.';
      this.cell.outputs?.append(
        element('div', { className: 'output' }, element('p', { className: 'epq-answer' }, words)),
      );
    }
  }

  /** @param {string} text */
  say(text) {
    this.show(element('p', { className: 'epq-answer' }, text));
  }

  /** @param {HTMLElement} paragraph */
  show(paragraph) {
    this.cell.show(element('div', { className: 'output' }, paragraph).outerHTML, 'typed');
  }
}
