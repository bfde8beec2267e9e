/** The tablet's IndexedDB. A write has happened only when its promise resolves. */

/** @typedef {import("../types.js").Stores} Stores */

/** @type {Promise<IDBDatabase> | null} */
let connection = null;

function connect() {
  connection ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("pastille", 1);
    request.onupgradeneeded = () => {
      for (const name of ["device", "sheets", "forms", "photos"]) request.result.createObjectStore(name);
    };
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = database.onversionchange = () => {
        database.close();
        connection = null;
      };
      resolve(database);
    };
    request.onerror = () => reject(request.error);
  });
  return connection;
}

/**
 * @template T
 * @param {(keyof Stores)[]} names @param {IDBTransactionMode} mode
 * @param {(...stores: IDBObjectStore[]) => () => T} work makes its requests, and returns how to read the outcome
 * @returns {Promise<T>}
 */
async function transact(names, mode, work) {
  try {
    // Strict durability: a battery that dies just after "saved" must lose nothing.
    const transaction = (await connect()).transaction(names, mode, { durability: "strict" });
    const outcome = work(...names.map((name) => transaction.objectStore(name)));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(outcome());
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    // Safari drops connections while a tab sleeps: the next attempt opens a new one.
    connection = null;
    throw error;
  }
}

/** @template T @param {IDBRequest<T>} request */
function result(request) {
  return () => request.result;
}

/** @template {keyof Stores} S @param {S} name @param {string} key @returns {Promise<Stores[S] | undefined>} */
export function read(name, key) {
  return transact([name], "readonly", (store) => result(store.get(key)));
}

/** @template {keyof Stores} S @param {S} name @returns {Promise<Stores[S][]>} */
export function readAll(name) {
  return transact([name], "readonly", (store) => result(store.getAll()));
}

/** @template {keyof Stores} S @param {S} name @param {string} key @param {Stores[S]} value */
export function write(name, key, value) {
  return transact([name], "readwrite", (store) => result(store.put(value, key)));
}

/** @param {keyof Stores} name @param {string} key */
export function remove(name, key) {
  return transact([name], "readwrite", (store) => result(store.delete(key)));
}

/**
 * Writes a sheet, and its form if that is new, unless another tab has written it since this one read it.
 * @param {Stores["sheets"]} sheet @param {Stores["forms"]} form @returns {Promise<boolean>} whether it was written
 */
export function writeUnlessStale(sheet, form) {
  return transact(["sheets", "forms"], "readwrite", (sheets, forms) => {
    const [stored, held] = [sheets.get(sheet.id), forms.count(sheet.form)];
    const isFresh = () => !stored.result || stored.result.saves < sheet.saves;
    held.onsuccess = () => {
      if (!held.result) forms.put(form, sheet.form);
      if (isFresh()) sheets.put(sheet, sheet.id);
    };
    return isFresh;
  });
}
