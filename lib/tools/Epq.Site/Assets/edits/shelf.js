// Values that are kept in the browser's storage. What the storage will not take lasts as long as the page.

/** @typedef {Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>} KeyValueStorage */

class Shelf {
  /** @param {() => KeyValueStorage} open Gives the storage. A browser may refuse even that. */
  constructor(open) {
    this.open = open;
    /** @type {Map<string, string | null>} */
    this.unkept = new Map();
  }

  /** Whether everything that was put here will outlive the page. */
  get keepsAll() {
    return [...this.unkept.values()].every((text) => text === null);
  }

  /**
   * @param {string} key
   * @returns {any} Nothing, if the key is missing or its value is damaged.
   */
  get(key) {
    try {
      const text = this.unkept.has(key) ? this.unkept.get(key) : this.open().getItem(key);
      return JSON.parse(text ?? 'null') ?? undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  set(key, value) {
    const text = JSON.stringify(value);
    try {
      this.open().setItem(key, text);
      this.unkept.delete(key);
    } catch {
      this.unkept.set(key, text);
    }
  }

  /** @param {string} key */
  remove(key) {
    try {
      this.open().removeItem(key);
      this.unkept.delete(key);
    } catch {
      this.hide(key);
    }
  }

  /**
   * Makes a key look removed to this page, and leaves it in the storage.
   * @param {string} key
   */
  hide(key) {
    this.unkept.set(key, null);
  }

  /** @param {string} prefix */
  keysFrom(prefix) {
    const keys = new Set([...this.storedKeys(), ...this.unkept.keys()]);
    return [...keys].filter((key) => key.startsWith(prefix));
  }

  storedKeys() {
    try {
      const storage = this.open();
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '');
    } catch {
      return [];
    }
  }
}
