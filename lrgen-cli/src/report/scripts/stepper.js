// Shows the steps that the engine takes through a sentence.

const FAULTS = {
  invalid: "starts no token",
  unknown: "is not a token of this grammar",
  unclosed: "is never closed",
  extend: "needs a Rust function, which only a compiled parser can run: tick Names, and write the names of the terminals",
  scanner: "needs the scanner, which is Rust that only a compiled parser can run: tick Names, and write the names of the terminals",
};
let tokens = [], steps = [], expected = [], ambiguous;

function parse() {
  const { value } = byId("sentence");
  byId("sentence").rows = Math.min(8, value.split("\n").length);
  ({ tokens, steps, expected, ambiguous } = run(data, value, { start: data.names[data.starts[byId("start").selectedIndex]], byName: byId("by-name").checked }));
  byId("position").max = steps.length - 1;
  showStep(0);
}

function describe(index) {
  const { position, action } = steps[index], token = tokens[position];
  if (action.includes("/")) return ["split, and follow each of ", cellContents(action)];
  if (action === "wait") return ["wait: the readings shift, and go to the states ", steps[index].states.map((state) => [stateLink(state), " "])];
  if (action === "join") return "join: one stack is left, and its steps follow";
  if (action === "acc" && ambiguous) {
    const text = tokens.slice(...ambiguous).map((read) => read.text).join(" ");
    return element("b", { class: "refused" }, `ambiguous: one rule matches ${JSON.stringify(text)} in two ways`);
  }
  if (action === "acc") return element("b", { class: "accepted" }, "accept");
  if (action.startsWith("s")) return `shift, and go to state ${action.slice(1)}`;
  if (action !== "") return `reduce ${itemText({ production: action.slice(1) - 1 })}, and go to state ${steps[index + 1].stack.state}`;
  const list = expected.slice(0, 20).map((it) => data.names[it]).join(" ") + (expected.length > 20 ? ` and ${expected.length - 20} more` : "");
  return element("b", { class: "refused" }, token.fault ? `error: ${JSON.stringify(token.text)} ${FAULTS[token.fault]}` : `error: expected ${list}`);
}

function drawNode({ symbol, text, children }, depth) {
  const label = element("span", { class: isTerminal(symbol) ? "terminal" : "", title: data.names[symbol] }, text ?? data.names[symbol]);
  const below = () => (depth > 60 ? "…" : children.length ? children.map((child) => drawNode(child, depth + 1)) : "ε");
  return element("div", { class: "node" }, label, children ? element("div", {}, below()) : []);
}

function showStep(wanted) {
  const index = Math.max(0, Math.min(steps.length - 1, wanted)), step = steps[index], entries = [];
  for (let entry = step.stack; entry; entry = entry.below) entries.unshift(entry);
  const { state } = step.stack, { terminal } = tokens[step.position];
  const symbol = ({ symbol }) => element("span", { class: isTerminal(symbol) ? "terminal" : "" }, data.names[symbol]);
  fill("stack", entries.map((entry) => [entry.node ? symbol(entry.node) : [], stateLink(entry.state), " "]));
  fill("input", tokens.map(({ text }, at) => element("span", { class: at < step.position ? "terminal read" : at > step.position ? "terminal" : "next" }, text)));
  fill("action", element("a", { href: `#cell-${state}-${terminal ?? end}` }, `[${state}, ${data.names[terminal] ?? "?"}]`), " ", describe(index));
  fill("tree", entries.slice(1).map((entry) => drawNode(entry.node, 0)));
  fill("progress", `${index + 1} of ${steps.length}`);
  byId("position").value = index;
  byId("first").disabled = byId("back").disabled = index === 0;
  byId("last").disabled = byId("forward").disabled = index === steps.length - 1;
  showTable(state, terminal);
  showState(state);
}

function showSample() {
  const { text, byName } = data.samples[byId("start").selectedIndex] ?? { text: "", byName: false };
  byId("sentence").value = text;
  byId("by-name").checked = byName;
  parse();
}

function onKey(event) {
  if (event.key !== "Enter") return;
  event.preventDefault();
  if (!event.altKey) return showStep(current() + (event.shiftKey ? -1 : 1));
  event.target.setRangeText("\n", event.target.selectionStart, event.target.selectionEnd, "end");
  parse();
}

function refuseToParse() {
  for (const control of document.querySelectorAll("#parse .controls > *, #by-name")) control.disabled = true;
  fill("action", element("b", { class: "refused" }, "This parser could reduce for ever, so it is not run."));
  showTable(0);
  showState(0);
}

const current = () => Number(byId("position").value);
byId("first").onclick = () => showStep(0);
byId("back").onclick = () => showStep(current() - 1);
byId("forward").onclick = () => showStep(current() + 1);
byId("last").onclick = () => showStep(Infinity);
byId("position").oninput = () => showStep(current());
byId("sentence").oninput = byId("by-name").onchange = parse;
byId("sentence").onkeydown = onKey;
byId("start").onchange = () => (data.samples.some((sample) => sample?.text === byId("sentence").value) ? showSample() : parse());
fill("start", data.starts.map((start) => element("option", {}, data.names[start])));
byId("start").hidden = data.starts.length === 1;
if (data.loops) refuseToParse();
else showSample();
