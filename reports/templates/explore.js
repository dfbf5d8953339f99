// Every statistic and decision comes from the build. This only looks them up, and draws.
const samples = JSON.parse(document.getElementById("samples").textContent);
const form = document.getElementById("choices");
const fields = form.elements;
const heat = document.getElementById("heat");
const OUTCOMES = { yes: "✓ converges", no: "✗ no convergence found", open: "? cannot tell" };
let sample, test, first, second;

// Children that are strings become text, never markup.
function element(tag, attributes, ...children) {
  const drawn = ["path", "rect", "text"].includes(tag);
  const node = drawn ? document.createElementNS(heat.namespaceURI, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const fill = (id, ...children) => document.getElementById(id).replaceChildren(...children);
const pairName = (where, a, b) => `${where.names[a]} and ${where.names[b]}`;
const outcomeOf = (a, b) => (test.pairs[`${a} ${b}`] ?? test.pairs[`${b} ${a}`])?.[0];

function offerChoicesOf(chosen) {
  const byName = chosen.codes.map((code, i) => [chosen.names[i], code]).sort(([a], [b]) => a.localeCompare(b, "en"));
  for (const select of [fields.a, fields.b]) select.replaceChildren(...byName.map((unit) => new Option(...unit)));
  fields.test.replaceChildren(...chosen.tests.map(({ paper, name }, i) => new Option(`${paper}: ${name}`, i + 1)));
}

function drawHeatMap() {
  const size = sample.codes.length;
  const margin = size <= 30 ? size / 9 : 0;
  const squares = { yes: "", no: "", open: "" };
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      const outcome = outcomeOf(a, b);
      const side = margin ? 0.94 : 1;
      if (outcome) squares[outcome] += `M${b} ${a}h${side}v${side}h${-side}z`;
    }
  }
  const font = { "font-size": size / 36, "dominant-baseline": "middle" };
  const labels = (margin ? sample.codes : []).flatMap((code, i) => [
    element("text", { ...font, x: -margin, y: i + 0.5 }, code),
    element("text", { ...font, transform: `translate(${i + 0.5} ${-margin / 8}) rotate(-90)` }, code),
  ]);
  heat.setAttribute("viewBox", `${-margin} ${-margin} ${size + margin} ${size + margin}`);
  const paths = Object.entries(squares).map(([outcome, d]) => element("path", { class: outcome, d }));
  heat.replaceChildren(...paths, ...labels, element("path", { id: "cursor" }));
  const key = Object.entries(test.counts).flatMap(([outcome, count]) => [
    element("i", { class: `swatch ${outcome}` }),
    `${OUTCOMES[outcome]}: ${count.toLocaleString("en")}. `,
  ]);
  fill("counts", ...key, "White pairs were not tested.");
  fill("rule", test.rule);
}

function drawGap() {
  const [width, height, left, top] = [420, 290, 42, 10];
  const gaps = sample.logs[first].map((a, t) => (a === null || sample.logs[second][t] === null ? null : a - sample.logs[second][t]));
  const [least, most] = [Math.min(0, ...gaps), Math.max(0, ...gaps)];
  const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5].find((s) => 6 * s >= most - least) ?? 10;
  const low = Math.floor(least / step);
  const high = Math.max(Math.ceil(most / step), low + 1);
  const x = (t) => left + (t * (width - left - 24)) / (gaps.length - 1);
  const y = (gap) => top + ((high - gap / step) * (height - top - 26)) / (high - low);
  const marks = [];
  for (let tick = low; tick <= high; tick++) {
    const [level, label] = [y(tick * step), (tick * step).toFixed(step < 0.1 ? 2 : 1).replace("-", "−")];
    marks.push(element("path", { class: tick ? "rule" : "zero", d: `M${left} ${level}H${x(gaps.length - 1)}` }));
    marks.push(element("text", { x: left - 6, y: level + 4, "text-anchor": "end" }, label));
  }
  for (const t of new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((quarter * (gaps.length - 1)) / 4)))) {
    marks.push(element("text", { x: x(t), y: height - 6, "text-anchor": "middle" }, sample.periods[t]));
  }
  const line = gaps.map((gap, t) => (gap === null ? "" : `${t && gaps[t - 1] !== null ? "L" : "M"}${x(t)} ${y(gap)}`));
  fill("gap", ...marks, element("path", { class: "line", d: line.join("") }));
  fill("gap-caption", `The line is their gap in logs. It is above zero when ${sample.names[first]} is ahead.`);
}

function testsTable(where) {
  const [a, b] = [fields.a, fields.b].map((select) => where.codes.indexOf(select.value));
  const rows = where.tests.flatMap(({ paper, name, rule, columns, pairs }) =>
    [[a, b], [b, a]].filter(([i, j]) => pairs[`${i} ${j}`]).map(([i, j]) => {
      const [outcome, ...values] = pairs[`${i} ${j}`];
      const order = i !== a && values.length ? [`Computed for ${where.names[i]} against ${where.names[j]}.`] : [];
      const figures = columns.map((column, k) => element("span", {}, `${column}: ${values[k]} `));
      return element("tr", {},
        element("th", { scope: "row" }, element("b", {}, `${paper}: `), name, element("small", {}, rule)),
        element("td", { class: `outcome ${outcome}` }, OUTCOMES[outcome]),
        element("td", {}, ...figures, element("small", {}, ...order)));
    }));
  if (!rows.length) return [];
  const source = element("p", { class: "notes" }, `Data: ${where.data}. `, element("a", { href: where.page }, "Read the chapter"), ".");
  return [element("h3", {}, where.title), element("table", { class: "tests" }, element("tbody", {}, ...rows)), source];
}

// France and the United States if they were tested, or else the first pair that was.
function usualPair() {
  const familiar = ["FRA", "USA"].map((code) => sample.codes.indexOf(code));
  const pair = outcomeOf(...familiar) ? familiar : (Object.keys(test.pairs)[0] ?? "0 1").split(" ");
  return pair.map((i) => sample.codes[i]);
}

function show(address, choose) {
  const before = test;
  choose(fields.sample, samples[0].key);
  const chosen = samples.find(({ key }) => key === fields.sample.value);
  if (chosen !== sample) offerChoicesOf((sample = chosen));
  choose(fields.test, "1");
  test = sample.tests[fields.test.value - 1];
  choose(fields.a, usualPair().find((code) => code !== address.get("b")));
  choose(fields.b, usualPair().findLast((code) => code !== fields.a.value));
  [first, second] = [fields.a, fields.b].map((select) => sample.codes.indexOf(select.value));

  if (test !== before) drawHeatMap();
  const size = sample.codes.length;
  document.getElementById("cursor").setAttribute("d", `M0 ${first}h${size}v1H0zM${second} 0h1V${size}h-1z`);
  point(first, second);
  drawGap();
  fill("pair", pairName(sample, first, second));
  const here = testsTable(sample);
  const absent = first === second ? "Choose two different economies." : "We computed no test of this pair in this sample.";
  fill("tests", ...(here.length ? here : [element("p", {}, absent)]));
  const elsewhere = samples.filter((other) => other !== sample).flatMap(testsTable);
  fill("other-tests", ...(elsewhere.length ? elsewhere : [element("p", {}, "No other sample has a test of this pair.")]));
}

function point(a, b) {
  fill("pointed", `${pairName(sample, a, b)}: ${OUTCOMES[outcomeOf(a, b)] ?? "not tested"}`);
}

function pairAt(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(heat.getScreenCTM().inverse());
  return [Math.floor(y), Math.floor(x)];
}

const inSample = (pair) => pair.every((i) => i in sample.codes);

function pick(pair) {
  if (!inSample(pair)) return;
  [fields.a.value, fields.b.value] = pair.map((i) => sample.codes[i]);
  record();
}

// A new sample keeps the pair if it can, and starts at its first test.
fields.sample.addEventListener("input", () => {
  const { codes } = samples.find(({ key }) => key === fields.sample.value);
  for (const select of [fields.a, fields.b]) if (!codes.includes(select.value)) select.value = "";
  fields.test.value = "";
});
heat.addEventListener("click", (event) => pick(pairAt(event)));
heat.addEventListener("mousemove", (event) => inSample(pairAt(event)) && point(...pairAt(event)));
heat.addEventListener("mouseleave", () => point(first, second));
heat.addEventListener("keydown", (event) => {
  const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!move || event.altKey || event.metaKey) return;
  event.preventDefault();
  pick([first + move[0], second + move[1]]);
});
const record = keepInAddress(form, show);
