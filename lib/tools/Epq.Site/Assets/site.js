// What every page does as it opens.
// A switch puts its name among the classes of the document. The page's head does so before anything is drawn.
function connectSwitch(box) {
  const name = box.dataset.switch, classes = document.documentElement.classList;
  const lasting = new Shelf(() => localStorage), forThisTab = new Shelf(() => sessionStorage);
  const apply = isOn => {
    classes.toggle(name, isOn);
    forThisTab.set('epq-' + name, isOn);
  };
  const chosen = lasting.get('epq-' + name);
  if (chosen !== undefined) {
    apply(Boolean(chosen));
  }
  box.checked = classes.contains(name);
  box.addEventListener('change', () => {
    apply(box.checked);
    lasting.set('epq-' + name, box.checked);
  });
}

const notebookMain = document.querySelector('main[data-notebook]');
if (notebookMain) {
  const page = new LivePage(notebookMain);
  new Presentation(page);
  offerPrinting(page);
}

window.epqDrawsNear = true;
document.querySelectorAll('.search').forEach(connectSearch);
watchScrollers();

setMaths(document);
document.querySelectorAll('main > :not(.parameters), .parameters > .outputs').forEach(offerTables);
document.querySelectorAll('[data-switch]').forEach(connectSwitch);
if (window.innerWidth < 1100) {
  document.querySelector('nav details')?.removeAttribute('open');
}

// A handout should have its long tables; solutions print only if the reader has opened them.
window.addEventListener('beforeprint', () => {
  document.querySelectorAll('.epq-table details').forEach(table => { table.open = true; });
  window.epqDrawAll();
});
