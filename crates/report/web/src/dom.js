// Builds the page's elements. Text only ever goes in as text, never as markup.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...Child} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(selector) {
  const element = document.querySelector(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return /** @type {HTMLElement} */ (element);
}

/**
 * A user's name for something, kept from turning the text around it if it runs right to left.
 * @param {string} name
 */
export function isolated(name) {
  return make("bdi", "", name);
}

/**
 * @param {Child[]} items
 * @param {string} separator
 */
export function joined(items, separator) {
  return items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]));
}

/**
 * A table cell that shows all of its text when pointed at.
 * @param {string} className
 * @param {...Child} children
 */
export function cell(className, ...children) {
  const element = make("td", className, ...children);
  element.title = element.textContent;
  return element;
}

/**
 * Makes a row the one stop for the Tab key in its table, which may have thousands.
 * @param {Element | null} row
 */
export function enterAt(row) {
  row?.parentElement?.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
  row?.setAttribute("tabindex", "0");
}

/**
 * A table row that a click, Enter or an arrow key from its neighbour shows on the map.
 * @param {HTMLElement[]} cells
 * @param {() => void} choose
 */
export function choosableRow(cells, choose) {
  const row = make("tr", "", ...cells);
  row.tabIndex = -1;
  row.addEventListener("focus", () => enterAt(row));
  row.addEventListener("click", ({ detail: clicks }) => {
    choose();
    // Someone who goes by the arrow keys must keep the row in sight.
    if (clicks > 0) find("#map-frame").scrollIntoView({ block: "nearest" });
  });
  row.addEventListener("keydown", (event) => {
    const { previousElementSibling: ArrowUp, nextElementSibling: ArrowDown } = row;
    const next = { ArrowUp, ArrowDown, Enter: row, " ": row }[event.key];
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
    next.click();
  });
  return row;
}
