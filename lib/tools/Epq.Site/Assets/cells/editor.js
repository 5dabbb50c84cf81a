// A text area laid over the highlighted code, so that typing, undo, selection and screen readers are the browser's own.
const KEYWORDS = new Set(`abstract and as async await base bool break byte case catch char class const continue decimal
  default delegate do double else enum false finally float for foreach if in int interface internal is long new not null
  object or out override params private protected public readonly record ref return sealed static string struct switch
  this throw true try typeof using var virtual void while with`.split(/\s+/));

const TOKEN = new RegExp([
  /(?<c>\/\/.*|\/\*[^]*?(?:\*\/|$(?![^])))/,
  /(?<s>"""[^]*?"""|\$?@\$?"(?:""|[^"])*"?|\$?"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*')/,
  /(?<k>^[ \t]*#.*)/,
  /(?<n>\d[\w]*(?:\.\d\w*)?(?:(?<=e)[+-]\d+)?)/,
  /(?<word>[\p{L}_][\p{L}\d_]*)/u,
  /[^]/,
].map(part => part.source).join('|'), 'gmu');

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function button(label, onclick) {
  return element('button', { type: 'button', onclick }, label);
}

function kindOf({ groups }) {
  if (groups.word) {
    return KEYWORDS.has(groups.word) ? 'k' : /^[A-Z]../.test(groups.word) ? 't' : '';
  }
  return ['c', 's', 'k', 'n'].find(kind => groups[kind]) ?? '';
}

function highlightedLines(source) {
  const lines = [element('span', { className: 'line' })];
  for (const token of source.matchAll(TOKEN)) {
    const className = kindOf(token);
    token[0].split('\n').forEach((text, index) => {
      if (index > 0) {
        lines.at(-1).append('\n');
        lines.push(element('span', { className: 'line' }));
      }
      lines.at(-1).append(className ? element('span', { className }, text) : text);
    });
  }
  lines.forEach(line => line.normalize());
  return lines;
}

class Editor {
  constructor(shown, label, changed) {
    this.code = shown.querySelector('code');
    this.input = element('textarea', { value: shown.textContent, rows: 1, spellcheck: false, autocapitalize: 'off' });
    this.input.setAttribute('aria-label', label);
    this.input.setAttribute('autocorrect', 'off');
    this.input.setAttribute('autocomplete', 'off');
    this.input.addEventListener('input', () => { this.highlight(); changed(); });
    this.input.addEventListener('keydown', event => this.keepIndent(event));
    shown.setAttribute('aria-hidden', 'true');
    this.box = element('div', { className: 'editor' });
    shown.replaceWith(this.box);
    this.box.append(shown, this.input);
  }

  get value() {
    return this.input.value;
  }

  set value(source) {
    if (source !== this.input.value) {
      this.input.value = source;
      this.highlight();
    }
  }

  highlight(faultyLines = []) {
    const lines = highlightedLines(this.value);
    faultyLines.forEach(line => lines[line - 1]?.classList.add('faulty'));
    this.code.replaceChildren(...lines);
    this.input.setAttribute('aria-invalid', faultyLines.length > 0);
    this.box.classList.toggle('has-fault', faultyLines.length > 0);
  }

  // Typing it keeps the browser's own undo.
  replace(start, end, text) {
    this.input.setSelectionRange(start, end);
    if (!document.execCommand('insertText', false, text)) {
      this.input.setRangeText(text, start, end, 'end');
      this.input.dispatchEvent(new Event('input'));
    }
  }

  // The highlighted code lies exactly under the text, so it knows where each character is.
  placeUnder(list, index) {
    const texts = document.createTreeWalker(this.code, NodeFilter.SHOW_TEXT), range = document.createRange();
    while (texts.nextNode() && index >= texts.currentNode.length) {
      index -= texts.currentNode.length;
    }
    range.setStart(texts.currentNode, index);
    range.setEnd(texts.currentNode, index + 1);
    const letter = range.getBoundingClientRect(), box = this.box.getBoundingClientRect();
    list.style.top = `${letter.bottom - box.top + 3}px`;
    list.style.left = `${Math.max(0, Math.min(letter.left - box.left, box.width - list.offsetWidth))}px`;
  }

  // Tab is left alone, so that the keyboard can leave the editor.
  keepIndent(event) {
    if (event.key === 'Enter' && !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.isComposing) {
      const line = this.value.slice(0, this.input.selectionStart).split('\n').at(-1);
      if (document.execCommand('insertText', false, '\n' + line.match(/^ */)[0])) {
        event.preventDefault();
      }
    }
  }
}
