// Steps through a sentence. A stack is a linked list, so every step keeps its own for free.

const MOST_STEPS = 20000;
let tokens = [], steps = [];

// The first action of the cell, and the stack after it if it is a reduction.
function act(stack, terminal) {
  const action = (rowOf(stack.state).get(terminal) ?? "").split("/")[0];
  if (!action.startsWith("r")) return { action };
  const [symbol, right] = data.productions[action.slice(1) - 1], children = [];
  for (const _ of right) {
    children.unshift(stack.node);
    stack = stack.below;
  }
  return { action, reduced: { state: Number(rowOf(stack.state).get(symbol)), node: { symbol, children }, below: stack } };
}

function expects(stack, terminal) {
  for (let left = 1000; left > 0; left--) {
    const { action, reduced } = act(stack, terminal);
    if (!reduced) return action !== "";
    stack = reduced;
  }
  return false;
}

function parse() {
  tokens = [...tokenise(byId("sentence").value), { terminal: end, text: "$" }];
  steps = [];
  let stack = { state: byId("start").selectedIndex }, shifted = stack, position = 0;
  while (steps.length < MOST_STEPS) {
    const token = tokens[position], fallback = data.fallbacks.find(([keyword]) => keyword === token.terminal);
    if (fallback && !expects(shifted, token.terminal)) token.terminal = fallback[1];
    const { action, reduced } = act(stack, token.terminal);
    steps.push({ stack, shifted, position, action });
    if (action === "" || action === "acc") break;
    stack = reduced ?? { state: Number(action.slice(1)), node: { symbol: token.terminal, text: token.text }, below: stack };
    if (!reduced) [shifted, position] = [stack, position + 1];
  }
  byId("position").max = steps.length - 1;
  showStep(0);
}

function describe({ stack, shifted, position, action }) {
  const token = tokens[position];
  if (action === "acc") return element("b", { class: "accepted" }, "accept");
  if (action.startsWith("s")) return `shift, and go to state ${action.slice(1)}`;
  if (action !== "") return `reduce ${itemText({ production: action.slice(1) - 1 })}, and go to state ${act(stack, token.terminal).reduced.state}`;
  const expected = data.tokens.filter((it) => it !== data.error && expects(shifted, it)).map((it) => data.names[it]);
  const list = expected.slice(0, 20).join(" ") + (expected.length > 20 ? ` and ${expected.length - 20} more` : "");
  return element("b", { class: "refused" }, token.fault ? `error: ${token.text} ${token.fault}` : `error: expected ${list}`);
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
  fill("action", element("a", { href: `#cell-${state}-${terminal ?? end}` }, `[${state}, ${data.names[terminal] ?? "?"}]`), " ", describe(step));
  fill("tree", entries.slice(1).map((entry) => drawNode(entry.node, 0)));
  fill("progress", `${index + 1} of ${steps.length}`);
  byId("position").value = index;
  byId("first").disabled = byId("back").disabled = index === 0;
  byId("last").disabled = byId("forward").disabled = index === steps.length - 1;
  showTable(state, terminal);
  showState(state);
}

// A short sentence to start with: the shortest of at least three tokens that one production gives.
function sample(start) {
  const shortest = data.names.map((_, symbol) => (isTerminal(symbol) && symbol !== data.error ? [symbol] : null));
  const derive = (right) => (right.every((it) => shortest[it]) ? right.flatMap((it) => shortest[it]) : null);
  for (let changed = true; changed;) {
    changed = false;
    for (const [left, right] of data.productions) {
      const found = derive(right);
      if (found && found.length < (shortest[left]?.length ?? 200)) [shortest[left], changed] = [found, true];
    }
  }
  const sentences = productionsOf[start].map((it) => derive(data.productions[it][1])).filter(Boolean).sort((one, other) => one.length - other.length);
  const chosen = sentences.find((it) => it.length >= 3) ?? sentences.at(-1) ?? [];
  return chosen.map((it) => (/^\S+$/.test(data.texts[it] ?? "") ? data.texts[it] : data.names[it])).join(" ");
}

const current = () => Number(byId("position").value);
byId("first").onclick = () => showStep(0);
byId("back").onclick = () => showStep(current() - 1);
byId("forward").onclick = () => showStep(current() + 1);
byId("last").onclick = () => showStep(Infinity);
byId("position").oninput = () => showStep(current());
byId("sentence").oninput = byId("start").onchange = parse;
byId("sentence").onkeydown = (event) => event.key === "Enter" && showStep(current() + (event.shiftKey ? -1 : 1));
fill("start", data.starts.map((start) => element("option", {}, data.names[start])));
byId("start").hidden = data.starts.length === 1;
byId("sentence").value = sample(data.starts[0]);
parse();
