// What becomes of a choice in the menus of a file's headings.

/**
 * The reader stays at the menus, and is told there if the choice has stopped a cell.
 * @param {Cell} cell The cell that has the menus.
 * @param {Cell | undefined} failed
 */
function explainChoice(cell, failed) {
  const error = failed?.outputs?.querySelector('.error')?.textContent;
  if (!error || !cell.outputs) {
    return;
  }
  const advice =
    failed === cell
      ? 'To take your last choice in the menus back, delete its entry from “Map” in the form, and press Run.'
      : `With these choices the list cannot be solved yet. Go on with the menus, or change one back. ${error}`;
  cell.outputs.append(element('pre', { className: 'error', role: 'alert' }, advice));
}

/**
 * A choice in a menu is about one file. What the reader has typed in the field stays, with a reminder.
 * @param {ParameterForm} form
 * @param {string} name The field that has just been changed.
 * @returns {string} What the reader is to be told, if anything.
 */
function forgetChoices(form, name) {
  const field = form.control('map');
  const fileField = form.form.querySelector('input[type=file]')?.parentElement?.querySelector('[name]');
  if (!field || fileField !== form.control(name) || field.value.trim() === '') {
    return '';
  }
  const chosen = form.cell.edit?.chosen ?? [];
  const entries = entriesOf(field.value);
  const removed = entries.filter((entry) => chosen.includes(entry));
  const kept = entries.filter((entry) => !chosen.includes(entry));
  const sentences = [
    removed.length > 0 ? `Your choices for the last file are removed: ${listOf(removed)}.` : '',
    kept.length > 0 ? `What you typed in “Map” applies to this file too: ${listOf(kept)}.` : '',
  ];
  if (removed.length > 0) {
    field.value = listOf(kept);
    form.type(field, { chosen: [] });
  }
  return sentences.join(' ').trim();
}
