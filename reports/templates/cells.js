const form = document.getElementById("filters");
const { paper, table, verdict, search } = form.elements;
const tableGroups = [...table.querySelectorAll("optgroup")];
const entries = document.querySelectorAll(".contents li");
const sections = [...document.querySelectorAll(".results")].map((element, i) => ({
  element,
  entry: entries[i],
  rows: [...element.querySelectorAll("tbody tr")].map((row) => ({
    row,
    text: [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase(),
  })),
}));

function show(address, choose) {
  choose(paper);
  const groups = tableGroups.filter((group) => !paper.value || group.dataset.paper === paper.value);
  if (table.dataset.paper !== paper.value) table.replaceChildren(table.options[0], ...groups);
  table.dataset.paper = paper.value;
  choose(table);
  choose(verdict);
  if (search.value !== (address.get("search") ?? "")) search.value = address.get("search") ?? "";

  const words = search.value.toLowerCase().split(/\s+/);
  let count = 0;
  for (const { element, entry, rows } of sections) {
    const wanted = [paper, table].every(({ name, value }) => !value || element.dataset[name] === value);
    const before = count;
    for (const { row, text } of wanted ? rows : []) {
      row.hidden = (verdict.value && row.className !== verdict.value) || !words.every((word) => text.includes(word));
      count += !row.hidden;
    }
    element.hidden = entry.hidden = count === before;
  }
  document.getElementById("shown").textContent = count.toLocaleString("en");
}

document.querySelector(".contents details").open = false;
paper.addEventListener("input", () => (table.value = ""));
keepInAddress(form, show);
