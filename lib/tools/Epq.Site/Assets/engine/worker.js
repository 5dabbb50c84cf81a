// The engine's side of the page. This function's text is run as a classic worker, the only kind that file:// allows.
function engineWorker() {
  const ROOT = '/project/';

  // A cell runs on after a pause, so its crash belongs to no call.
  function crash(cause) {
    postMessage({ failure: String(cause?.message ?? cause) });
  }

  // Before it exits, the runtime prints why.
  const endings = {
    printErr: line => line.includes('FATAL UNHANDLED EXCEPTION: ') && crash(line.split('EXCEPTION: ')[1]),
    onAbort: crash,
    onExit: status => crash(`exit status ${status}`),
  };

  async function inflate(deflated, length) {
    const { readable, writable } = new DecompressionStream('deflate-raw');
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    writer.write(deflated);
    writer.close();
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const { value } = await reader.read();
      bytes.set(value, filled);
      filled += value.length;
    }
    return bytes.buffer;
  }

  // A zip file that comes in pieces. Each entry is unpacked once it is whole, while the next pieces load.
  class Zip {
    files = new Map();
    rest = new Uint8Array();

    add(piece) {
      const bytes = new Uint8Array(this.rest.length + piece.length);
      bytes.set(this.rest);
      bytes.set(piece, this.rest.length);
      const view = new DataView(bytes.buffer);
      const short = at => view.getUint16(at, true), long = at => view.getUint32(at, true);
      let header = 0;
      while (header + 30 <= bytes.length && long(header) === 0x04034b50) {
        const nameEnd = header + 30 + short(header + 26), start = nameEnd + short(header + 28);
        const end = start + long(header + 18);
        if (end > bytes.length) {
          break;
        }
        const name = new TextDecoder().decode(bytes.subarray(header + 30, nameEnd));
        const stored = bytes.subarray(start, end), isDeflated = short(header + 8) === 8;
        this.files.set(name, isDeflated ? inflate(stored, long(header + 22)) : Promise.resolve(stored.slice().buffer));
        header = end;
      }
      this.rest = bytes.subarray(header);
      return this;
    }
  }

  const unzip = base64 => new Zip().add(decode(base64)).files;

  function decode(base64) {
    if (Uint8Array.fromBase64) {
      return Uint8Array.fromBase64(base64);
    }
    const text = atob(base64), bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      bytes[index] = text.charCodeAt(index);
    }
    return bytes;
  }

  // The runtime resolves names against its own address, which a blob's does not allow. Nothing is fetched from there.
  // On a page from disk, WebKit takes a blob for another origin's script and refuses it, but accepts a data: address.
  async function importScript(content) {
    const code = new TextDecoder().decode(await content).replaceAll('import.meta.url', '"file:///engine/"');
    return import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })))
      .catch(() => import('data:text/javascript;charset=utf-8,' + encodeURIComponent(code)));
  }

  async function createRuntime(files) {
    const scripts = ['dotnet.js', 'dotnet.runtime.js', 'dotnet.native.js'];
    const [loader, runtime, native] = await Promise.all(scripts.map(name => importScript(files.get(name))));
    const wasm = new Response(await files.get('dotnet.native.wasm'), { headers: { 'content-type': 'application/wasm' } });
    const assemblies = [...files.keys()].filter(name => name.endsWith('.dll'));
    return loader.dotnet.withConfig({
      mainAssemblyName: 'Epq.Browser',
      globalizationMode: 'invariant',
      environmentVariables: { TZ: 'UTC' },
      resources: {
        jsModuleRuntime: [{ name: scripts[1], moduleExports: runtime }],
        jsModuleNative: [{ name: scripts[2], moduleExports: native }],
        wasmNative: [{ name: 'dotnet.native.wasm', pendingDownload: { name: 'wasm', url: '', response: Promise.resolve(wasm) } }],
        coreAssembly: assemblies.map(name => ({ name, virtualPath: name, buffer: files.get(name) })),
      },
    }).withModuleConfig(endings).create();
  }

  // Lets the page's messages in between two cells. A timer would be slowed in a tab that is out of sight.
  function pause() {
    const { port1, port2 } = new MessageChannel();
    return new Promise(resolve => {
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage('');
    });
  }

  const engine = new Zip();
  let isDropped = false;
  const calls = {
    drop() {
      isDropped = true;
    },
    part(base64) {
      engine.add(decode(base64));
    },
    async start(zips, forWorkbooks, pageFiles, folder) {
      const files = new Map([...engine.files, ...zips.flatMap(zip => [...unzip(zip)])]);
      engine.files.clear();
      const runtime = await createRuntime(files);
      runtime.setModuleImports('page', {
        report: (kind, cell, text, numbers) => postMessage({ kind, cell, text, numbers: [...numbers] }),
        offer: (cell, name, bytes) => postMessage({ kind: 'wrote', cell, name, bytes }),
        miss: missing => postMessage({ missing }),
        isCurrent: () => pause().then(() => !isDropped),
        normalize: text => text.normalize('NFKC'),
      });
      const exports = (await runtime.getAssemblyExports('Epq.Browser')).Epq.Browser.Worker;
      const disk = runtime.Module.FS;
      function save(path, content) {
        disk.mkdirTree(path.slice(0, path.lastIndexOf('/')));
        disk.writeFile(path, new Uint8Array(content));
      }
      for (const [name, content] of unzip(pageFiles)) {
        save(ROOT + name, await content);
      }
      const assemblies = [...files.keys()].filter(name => name.endsWith('.dll')).map(name => name.slice(0, -4));
      exports.Start([...new Set([...assemblies, ...forWorkbooks])], folder);
      const anew = work => (...values) => { isDropped = false; return work(...values); };
      Object.assign(calls, { run: anew(exports.Run), prepare: anew(exports.Prepare) });
      Object.assign(calls, { fields: exports.Fields, assign: exports.Assign, complete: exports.Complete, needs: exports.Needs });
      calls.save = (name, content) => save(`${ROOT}${folder}/${name}`, content);
    },
  };

  // Setting self.onmessage would make the runtime take this worker for one of its own threads, and hang.
  addEventListener('message', async ({ data: { id, name, values } }) => {
    try {
      postMessage({ id, result: await calls[name](...values) });
    } catch (error) {
      crash(error);
    }
  });
  addEventListener('unhandledrejection', event => { event.preventDefault(); crash(event.reason); });
}
