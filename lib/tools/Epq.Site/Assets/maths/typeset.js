// Sets the formulas of a page, or of a part of it. Without KaTeX they stay as their source.
const maths = window.katex && new Maths(window.katex);

/** @param {ParentNode} within */
function setMaths(within) {
  const places = [...within.querySelectorAll('.math')];
  const formulas = maths?.set(places.map((place) => place.textContent)) ?? [];
  for (const [index, { html, labels, fault }] of formulas.entries()) {
    const place = places[index];
    if (fault) {
      place.classList.add('katex-error');
      place.setAttribute('title', fault);
    } else {
      place.innerHTML = html;
    }
    place.prepend(...labels.map((label) => Object.assign(document.createElement('span'), { id: Maths.idOf(label) })));
  }
}
