import { contextOf, otherStrengths } from "../data/standing.js";
import { begin } from "../data/sheets.js";
import { saveSheet } from "../data/store.js";
import { withoutEmptyRows } from "../data/content.js";
import { afterPaint } from "../lib/dom.js";
import { findProblems } from "../judge/input.js";
import { judgeSheet } from "../judge/sheet.js";

/** @import {Sheet} from "../types.js" */

/** Ties a draft to its form: each change is saved, judged and shown. */
export class Editor {
  /** @type {(() => void)[]} */
  #watchers = [];
  /** Photos that are still being shrunk or stored. @type {Promise<unknown>} */
  busy = Promise.resolve();

  /** @param {Sheet} sheet @param {() => void} redraw draws the whole form again */
  constructor(sheet, redraw) {
    this.sheet = sheet;
    this.form = sheet.form;
    this.content = sheet.content;
    this.redraw = redraw;
    this.review = this.#judge();
  }

  #judge() {
    const context = contextOf(this.sheet);
    return {
      others: otherStrengths(this.sheet),
      /** Row by row as on the screen, empty ones included. */
      shown: judgeSheet(this.content, this.form, context),
      toSend: judgeSheet(withoutEmptyRows(this.content), this.form, context),
      problems: findProblems(this.content, this.form),
    };
  }

  /** Runs now, and after every change. @param {() => void} watcher */
  watch(watcher) {
    this.#watchers.push(watcher);
    watcher();
  }

  refresh() {
    this.review = this.#judge();
    for (const watcher of this.#watchers) watcher();
  }

  changed() {
    this.#save();
    this.refresh();
  }

  /** For a change that adds or removes fields. */
  reshaped() {
    this.#save();
    this.redraw();
  }

  begin() {
    if (this.sheet.status === "blank") begin(this.sheet);
  }

  #save() {
    this.begin();
    saveSheet(this.sheet, afterPaint());
  }
}
