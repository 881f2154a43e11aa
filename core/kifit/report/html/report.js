// Sorts, searches and opens the table of parts. It only moves and copies what the page already holds.
"use strict";
document.documentElement.classList.add("scripted");

document.addEventListener("DOMContentLoaded", () => {
  const table = document.getElementById("part-table");
  const body = table.tBodies[0];
  const rows = Array.from(body.rows);
  const headings = Array.from(table.tHead.rows[0].cells);
  const search = document.getElementById("search");
  const shown = document.getElementById("shown");
  const showRest = document.getElementById("show-rest");
  const allShown = shown.textContent;
  const opened = new Map(); // a part's row -> the row under it that holds its working
  const opener = (row) => row.cells[0].firstElementChild;
  const lineOf = (row) => document.getElementById(opener(row).getAttribute("href").slice(1));
  let mostRows = 2000; // a browser takes seconds to lay out many more
  let revealed; // the row that a link led to, which shows even past those

  function element(name, ...children) {
    const made = document.createElement(name);
    made.append(...children);
    return made;
  }

  function workingOf(row) {
    const line = lineOf(row);
    const copies = (...nodes) => nodes.map((node) => node.cloneNode(true));
    const [heading, steps] = line.closest("td").children;
    const panel = element(
      "div",
      element("div", ...copies(heading, steps)),
      element("div", ...copies(line.lastElementChild, line.parentElement.lastElementChild)),
    );
    const cell = element("td", panel);
    cell.colSpan = visibleColumns();
    const working = element("tr", cell);
    working.className = "working";
    return working;
  }

  function visibleColumns() {
    return headings.filter((heading) => heading.offsetWidth).length || headings.length;
  }

  function setOpen(row, open) {
    if (open && !opened.has(row)) {
      opened.set(row, workingOf(row));
      row.after(opened.get(row));
    } else if (!open && opened.has(row)) {
      opened.get(row).remove();
      opened.delete(row);
    }
    opener(row).setAttribute("aria-expanded", open);
  }

  const texts = new Map();
  function textOf(row) {
    if (!texts.has(row)) {
      const nodes = [...row.cells, ...lineOf(row).querySelectorAll(".searched dd")];
      texts.set(row, nodes.map((node) => node.textContent.toLowerCase()).join(" "));
    }
    return texts.get(row);
  }

  function filter() {
    const words = search.value.toLowerCase().match(/\S+/g) ?? [];
    let count = 0;
    for (const row of body.querySelectorAll("tr[id]")) {
      const matches = words.every((word) => textOf(row).includes(word));
      if (matches) count += 1;
      row.hidden = !matches || (count > mostRows && row !== revealed);
      if (opened.has(row)) opened.get(row).hidden = row.hidden;
    }
    shown.textContent = count === rows.length ? allShown : `${count.toLocaleString("en")} of ${allShown}`;
    showRest.hidden = count <= mostRows;
  }

  function sortBy(heading) {
    const numeric = heading.classList.contains("num");
    const before = heading.getAttribute("aria-sort");
    const descending = before ? before === "ascending" : numeric;
    const collator = new Intl.Collator("en", { numeric: true });
    const column = heading.cellIndex;
    // The page lists the parts by reference, and a share is in step with its rate.
    const keys = rows.map((row, place) => {
      if (numeric) return row.dataset.fit ? Number(row.dataset.fit) : "";
      return column ? row.cells[column].textContent : place;
    });
    const compare = (a, b) => {
      if (a === "" || b === "") return (a === "") - (b === ""); // blanks go last either way
      return (descending ? -1 : 1) * (typeof a === "number" ? a - b : collator.compare(a, b));
    };
    body.replaceChildren();
    for (const place of [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]))) {
      body.append(rows[place]);
      if (opened.has(rows[place])) body.append(opened.get(rows[place]));
    }
    for (const each of headings) each.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
    filter();
  }

  function reveal(anchor) {
    const row = document.getElementById(anchor);
    if (row?.parentElement !== body) return;
    revealed = row;
    if (row.hidden) {
      search.value = "";
      filter();
    }
    setOpen(row, true);
    row.scrollIntoView();
    opener(row).focus({ preventScroll: true });
  }

  for (const heading of headings) {
    heading.append(element("button", ...heading.childNodes));
    heading.addEventListener("click", () => sortBy(heading));
  }
  headings[0].setAttribute("aria-sort", "ascending");
  for (const row of rows) {
    opener(row).setAttribute("role", "button");
    setOpen(row, false);
  }

  body.addEventListener("click", (event) => {
    const row = event.target.closest("tr[id]");
    const selecting = !event.target.closest("a") && !getSelection().isCollapsed;
    if (!row || selecting) return;
    event.preventDefault();
    setOpen(row, !opened.has(row));
  });
  body.addEventListener("keydown", (event) => {
    if (event.key !== " " || !event.target.matches("[role=button]")) return;
    event.preventDefault();
    event.target.click();
  });
  document.addEventListener("click", (event) => {
    const link = event.target.closest("[data-part], a[href^='#p']");
    if (!link) return;
    const anchor = link.dataset.part ?? link.hash.slice(1);
    event.preventDefault();
    location.hash = anchor;
    reveal(anchor);
  });
  search.addEventListener("input", filter);
  showRest.addEventListener("click", () => {
    mostRows = Infinity;
    filter();
  });
  addEventListener("resize", () => {
    for (const working of opened.values()) working.cells[0].colSpan = visibleColumns();
  });
  addEventListener("hashchange", () => reveal(location.hash.slice(1)));
  filter();
  table.classList.add("ready");
  reveal(location.hash.slice(1));
});
