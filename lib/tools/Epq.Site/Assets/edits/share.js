// Edits as a link. They travel after the #, which a browser sends to no server, and arrive as text that waits for a yes.
class Sharing {
  static MARK = '#edits=';
  static MOST_BYTES = 1_000_000;

  constructor(page) {
    Object.assign(this, { page, offer: element('section', { className: 'linked', ariaLabel: 'Edits from a link', hidden: true }) });
    this.field = element('input', { type: 'text', readOnly: true, onfocus: () => this.field.select() });
    this.remark = element('small');
    this.bar = element('p', { className: 'sharing', hidden: true },
      element('label', {}, 'Link ', this.field), button('Close', () => { this.bar.hidden = true; page.part('share').focus(); }), this.remark);
    document.querySelector('.toolbar').append(this.bar);
    page.main.prepend(this.offer);
    addEventListener('hashchange', () => this.receive());
    this.receive();
  }

  get state() {
    return JSON.stringify(this.page.work.onPage.map(textOfEdit));
  }

  withdraw() {
    this.bar.hidden ||= this.state !== this.shared;
  }

  async share() {
    this.shared = this.state;
    const edits = this.page.work.onPage.map(({ source, isOwn, id, place, version }) => ({ source, own: isOwn ? id : undefined, place, version }));
    const packed = new Blob([JSON.stringify({ format: 1, edits })]).stream().pipeThrough(new CompressionStream('deflate-raw'));
    const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
    const base64 = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
    const code = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    this.field.value = location.href.split('#')[0] + (edits.length > 0 ? Sharing.MARK + code : '');
    this.remark.textContent = [
      edits.length === 0 && 'You have no edits, so this is the page as published.',
      location.protocol === 'file:' && 'This page is on your disk. On another, put the part from # on after its own address.',
      this.page.cells.some(cell => cell.picked.size > 0) && 'Your files are not in the link.',
    ].filter(Boolean).join(' ');
    this.bar.hidden = this.state !== this.shared;
    this.field.focus({ preventScroll: true });
  }

  // Anyone can write a link, so only what an edit needs is taken from it.
  static async unpack(code) {
    const bytes = Uint8Array.from(atob(code.replaceAll('-', '+').replaceAll('_', '/')), letter => letter.charCodeAt(0));
    let length = 0;
    const bounded = new TransformStream({
      transform: (piece, out) => ((length += piece.length) > Sharing.MOST_BYTES ? out.error() : out.enqueue(piece)),
    });
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw')).pipeThrough(bounded);
    const { edits } = await new Response(stream).json();
    return edits.map(({ source, own, version, place: { number, original, lead, isOnly } }) => ({
      source: source.replace(/\r\n?/g, '\n'),
      isOwn: Boolean(own),
      place: { number: Number(number), original: String(original), lead: String(lead), isOnly: isOnly === true },
      version: String(version),
      isLinked: true,
    }));
  }

  async receive() {
    if (location.hash.startsWith(Sharing.MARK)) {
      const edits = await Sharing.unpack(location.hash.slice(Sharing.MARK.length)).catch(() => undefined);
      this.offer.replaceChildren(...edits ? this.invitation(edits) : this.apology());
      this.offer.hidden = false;
      this.offer.scrollIntoView({ block: 'start' });
    }
  }

  invitation(edits) {
    const warning = 'This code came from a link, and is not part of the published page. None of it has run. '
      + 'Read it first: once you run it, it can do whatever a web page can. Your own edits stay as they are.';
    return [
      element('p', {}, warning),
      ...edits.map(editAsText),
      button('Put these edits in the page', () => this.accept(edits)), ' ', button('Dismiss', () => this.dismiss()),
    ];
  }

  apology() {
    const why = 'This link has edits that cannot be read. It may have been cut short. Nothing has changed.';
    return [element('p', {}, why), button('Dismiss', () => this.dismiss())];
  }

  accept(edits) {
    const { work } = this.page;
    work.discard(() => false, 'The edits from the link are in the page. None has run.', edits);
    this.dismiss();
    const first = this.page.cells.find(cell => cell.edit?.isLinked);
    first?.box.closest('details')?.setAttribute('open', '');
    (work.store.aside.length > 0 ? work.notice : first?.box)?.scrollIntoView({ block: 'start' });
  }

  dismiss() {
    this.offer.hidden = true;
    history.replaceState(null, '', location.href.split('#')[0]);
  }
}
