// Loads the engine when it is first wanted, and talks to its worker. Scripts are all that file:// lets a page load.
function loadScript(address) {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = address;
    script.onload = () => { script.remove(); resolve(); };
    script.onerror = () => reject(new Error(`${address.split('?')[0]} could not be loaded. The site needs its whole folder.`));
    document.head.append(script);
  });
}

function crashMessage(cause) {
  return /stack ?overflow|call stack|recursion/i.test(cause)
    ? 'Endless recursion: a function kept calling itself until the engine stopped. Give it a case that ends. Your edits are kept.'
    : `The engine has stopped (${cause.split('\n')[0]}). Your edits are kept.`;
}

class Stopped extends Error {}

// A cell has asked for the workbook assemblies, and the engine must start again with them.
class NeedsWorkbooks extends Stopped {}

class Engine {
  // The listener hears loading(text, share) and, from a run, report(message).
  constructor(page, listener) {
    Object.assign(this, { page, listener, scripts: new Map(), pickedFiles: new Map(), waiting: new Map(), lastId: 0 });
  }

  // The page's notebook and the files that its cells read.
  async pageContent() {
    if (!window.epqPage) {
      await loadScript(`assets/pages/${encodeURIComponent(this.page.name)}.js?v=${this.page.version}`);
    }
    if (window.epqPage.version !== this.page.version) {
      throw new Error('The site has been built again since this page was opened. Reload it; your edits are kept.');
    }
    return window.epqPage;
  }

  // A script that has loaded stays loaded when the worker is stopped. One that has failed is tried again.
  script(name) {
    if (!this.scripts.has(name)) {
      const loading = loadScript(`assets/${name}.js?v=${ENGINE.version}`);
      loading.catch(() => this.scripts.delete(name));
      this.scripts.set(name, loading);
    }
    return this.scripts.get(name);
  }

  // The worker unpacks each part while the page loads the next.
  async sendParts(worker) {
    window.epqEngine ??= [];
    await this.script('engine/engine-0');
    for (let part = 0; part < ENGINE.parts; part++) {
      const next = part + 1 < ENGINE.parts ? `engine/engine-${part + 1}` : 'engine/library';
      await Promise.all([this.send(worker, 'part', [window.epqEngine[part]]), this.script(next)]);
      this.listener.loading('Loading the engine…', (part + 1) / (ENGINE.parts + 3));
    }
  }

  async boot(worker) {
    this.listener.loading('Loading the engine…', 0);
    const [content] = await Promise.all([this.pageContent(), this.sendParts(worker)]);
    this.hasWorkbooks ||= publishedSources(content).some(source => /\.(xls[xm]?|ods)\b/i.test(source));
    await (this.hasWorkbooks && this.script('engine/workbooks'));
    this.listener.loading('Starting the engine…', (ENGINE.parts + 2) / (ENGINE.parts + 3));
    const zips = this.hasWorkbooks ? [window.epqLibrary, window.epqWorkbooks] : [window.epqLibrary];
    await this.send(worker, 'start', [zips, ENGINE.forWorkbooks, content.files, content.folder]);
    await Promise.all([...this.pickedFiles].map(file => this.send(worker, 'save', file)));
    this.listener.loading('', 1);
  }

  start() {
    if (!this.worker) {
      const worker = new Worker(URL.createObjectURL(new Blob([`(${engineWorker})()`], { type: 'text/javascript' })));
      const crash = message => worker === this.worker && this.stop(new Error(crashMessage(message)));
      worker.onmessage = ({ data }) => worker === this.worker && this.receive(data, crash);
      worker.onerror = event => { event.preventDefault(); crash(event.message); };
      this.worker = worker;
      this.ready = new Promise((resolve, reject) => {
        this.waiting.set('boot', { reject });
        this.boot(worker).then(resolve, error => worker === this.worker && this.stop(error));
      });
    }
    return this.ready;
  }

  async call(name, ...values) {
    await this.start();
    return this.send(this.worker, name, values);
  }

  // A picked file outlives the worker, but not the page.
  async addFile(name, content) {
    this.pickedFiles.set(name, content);
    await this.call('save', name, content);
  }

  stop(reason = new Stopped()) {
    this.worker?.terminate();
    this.worker = null;
    this.waiting.forEach(call => call.reject(reason));
    this.waiting.clear();
    this.listener.loading('', 1);
  }

  send(worker, name, values) {
    return new Promise((resolve, reject) => {
      if (!worker || worker !== this.worker) {
        return reject(new Stopped());
      }
      this.waiting.set(++this.lastId, { resolve, reject });
      worker.postMessage({ id: this.lastId, name, values });
    });
  }

  miss(assembly) {
    if (!this.hasWorkbooks && ENGINE.forWorkbooks.includes(assembly)) {
      this.hasWorkbooks = true;
      this.stop(new NeedsWorkbooks());
    }
  }

  receive(message, crash) {
    if (message.failure) {
      crash(message.failure);
    } else if (message.missing) {
      this.miss(message.missing);
    } else if (message.id) {
      this.waiting.get(message.id).resolve(message.result);
      this.waiting.delete(message.id);
    } else {
      this.listener.report(message);
    }
  }
}
