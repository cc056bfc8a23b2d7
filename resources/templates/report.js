"use strict";
const collator = new Intl.Collator(undefined, { numeric: true });

function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const sign = before === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const key = (row) => (isNumber ? row.cells[heading.cellIndex].dataset.value : row.cells[heading.cellIndex].textContent);
  const order = (a, b) => {
    if (a === "" || b === "") return (a === "") - (b === ""); // cells with no value stay last
    return sign * (isNumber ? a - b : collator.compare(a, b));
  };
  body.append(...[...body.rows].sort((a, b) => order(key(a), key(b))));
}

for (const heading of document.querySelectorAll("thead th")) heading.addEventListener("click", () => sortBy(heading));

// Paper has nothing to click, so folded sections open for printing.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const section of folded) section.open = true;
});
addEventListener("afterprint", () => {
  for (const section of folded) section.open = false;
});
