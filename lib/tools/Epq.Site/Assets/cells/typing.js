// A field that is being typed in belongs to the reader. Until they leave it or press Enter, nothing writes to it, and no
// run in any tab takes its text for a value.

class Typing {
  /**
   * @param {ParameterForm} form
   * @param {Shelf} shelf
   * @param {string} place Tells the form from every other form of the site.
   */
  constructor(form, shelf, place) {
    this.form = form;
    this.shelf = shelf;
    this.prefix = `epq-typing:${place}:`;
    /** @type {HTMLInputElement | undefined} The field that is being typed in, in this tab. */
    this.field = undefined;

    // A mark may be left from a tab that crashed. A tab that is alive makes its mark again with the next key.
    for (const key of shelf.keysFrom(this.prefix)) {
      shelf.remove(key);
    }
    form.form.addEventListener('focusout', ({ target }) => this.leave(target));
    addEventListener('pagehide', () => this.release());
  }

  /** @param {string} name */
  isUnfinished(name) {
    return this.field?.name === name || this.shelf.get(this.prefix + name) === true;
  }

  /** @param {HTMLInputElement} field */
  begin(field) {
    if (field !== this.field) {
      this.end();
    }
    this.field = field;
    this.shelf.set(this.prefix + field.name, true);
  }

  /** Lets other tabs use the text. */
  release() {
    if (this.field) {
      this.shelf.remove(this.prefix + this.field.name);
    }
  }

  /** The text that the reader sees becomes the value, whatever another tab has written meanwhile. */
  end() {
    const { field } = this;
    if (field) {
      this.form.type(field);
      this.release();
      this.field = undefined;
    }
  }

  /**
   * A reader who turns to another window has not left the field, and may come back to finish the number.
   * @param {EventTarget | null} target
   */
  leave(target) {
    if (target === this.field && document.activeElement === target) {
      this.release();
    } else if (target === this.field) {
      this.end();
      this.form.apply().catch(() => {});
    }
  }
}

/**
 * A text that is selected stays so, since the next key is meant to replace it.
 * @param {HTMLInputElement} field
 * @param {string} text
 */
function writeInField(field, text) {
  if (field.type === 'checkbox') {
    field.checked = text === 'true';
    return;
  }
  const isSelected = field === document.activeElement && field.selectionStart !== field.selectionEnd;
  field.value = text;
  if (isSelected) {
    field.select();
  }
}
