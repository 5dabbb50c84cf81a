// Messages name a value as the code does. A reader who has typed in a form knows it by its label.

/**
 * A name that is also an ordinary word is replaced only where it begins a message about its value.
 * @param {string} message
 * @param {ParameterForm[]} forms The nearest last.
 */
function withLabels(message, forms) {
  return message.replace(/\b[a-z][a-z\d]*[A-Z]\w*|^[A-Za-z]\w*(?= is | of )/g, (written) => {
    const name = written[0].toLowerCase() + written.slice(1);
    const field = forms.findLast((form) => form.control(name))?.control(name);
    const words = field?.labels?.[0]?.firstChild?.textContent?.trim();
    return words ? `“${words}”` : written;
  });
}

/**
 * The cell's errors and warnings are reworded, unless the reader is working in its code.
 * @param {Cell} cell
 */
function showLabels(cell) {
  const needed = cell.page.cells.filter((each) => cell.publishedNeeds.includes(each.key));
  const forms = needed.flatMap((each) => each.form ?? []);
  if (!cell.outputs || forms.length === 0 || [cell, ...needed].some((each) => each.isRewritten)) {
    return;
  }
  const texts = document.createTreeWalker(cell.outputs, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    if (!text.parentElement?.closest('script, style, select, .epq-chart, [data-choices] table')) {
      text.nodeValue = withLabels(text.nodeValue ?? '', forms);
    }
  }
}
