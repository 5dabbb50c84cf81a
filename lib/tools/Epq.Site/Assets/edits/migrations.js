// Brings the edits that earlier releases and earlier builds of a page kept into the form that the store keeps today.

/**
 * Takes over the single list that earlier releases kept, and carries over the edits of earlier builds.
 * @param {Store} store
 * @param {string} formerKey
 */
function migrateEdits(store, formerKey) {
  const former = store.shelf.get(formerKey)?.edits;
  for (const [index, edit] of (Array.isArray(former) ? former : []).entries()) {
    // Two tabs that do this at once must agree on the id.
    const id = `former-${index}-${checksumOf(JSON.stringify(edit))}`;
    if (typeof edit?.source === 'string') {
      store.keep({ rank: index, ...editFromAnyRelease(edit), id, time: -index });
    }
  }
  store.refresh();
  for (const edit of store.aside) {
    const heirs = store.edition.carryOver(edit);
    if (heirs[0] !== edit) {
      for (const [index, heir] of heirs.entries()) {
        store.keep({ ...heir, id: `${edit.id.slice(0, 50)}-${index}`, time: edit.time });
      }
      retireKey(store.shelf, store.prefix + edit.id);
    }
  }
  retireKey(store.shelf, formerKey);
  giveAnswersToTheirId(store);
  store.refresh();
}

/**
 * An earlier release kept one set of answers for a homework. They go to the id that was saved with them.
 * @param {Store} store
 */
function giveAnswersToTheirId(store) {
  store.refresh();
  const { student } = store;
  if (student === undefined) {
    return;
  }
  for (const edit of store.stored.filter((each) => each.student === undefined && store.edition.isPersonal(each))) {
    store.keep(edit);
  }
  if (store.history.some((step) => step.student === undefined)) {
    store.history = store.history.map((step) => ({ student, ...step }));
  }
}

/**
 * What has been copied is removed only once the storage has taken the copy.
 * @param {Shelf} shelf
 * @param {string} key
 */
function retireKey(shelf, key) {
  if (shelf.keepsAll) {
    shelf.remove(key);
  } else {
    shelf.hide(key);
  }
}

/**
 * Earlier releases kept a form's whole state, and an id in place of isOwn.
 * @param {Edit & { id?: string, own?: string, form?: { typed?: [string, string][] } }} stored
 * @returns {Edit & { id?: string }}
 */
function editFromAnyRelease({ own, form, ...edit }) {
  return { isOwn: Boolean(own), typed: form?.typed, ...edit };
}

/** @param {string} text */
function checksumOf(text) {
  let sum = 0;
  for (let index = 0; index < text.length; index++) {
    sum = (31 * sum + text.charCodeAt(index)) % 2147483647;
  }
  return sum;
}
