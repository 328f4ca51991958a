// The grammar, the table and the lexer. `data.rs` describes the numbers.

const data = JSON.parse(document.getElementById("data").textContent);
const end = data.tokens.at(-1);
const firstAdded = data.productions.length - data.starts.length;
const isTerminal = (symbol) => symbol <= end;
const byId = (id) => document.getElementById(id);

// Names only ever become text nodes, so none can become markup.
function element(tag, attributes, ...children) {
  const [, svgTag] = tag.split(":");
  const node = svgTag ? document.createElementNS(document.querySelector("svg").namespaceURI, svgTag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}

const fill = (id, ...children) => byId(id).replaceChildren(...element("div", {}, children).childNodes);
const stateLink = (state, text = state) => element("a", { href: `#state-${state}` }, text);
const symbolLink = (symbol) => isTerminal(symbol) || symbol >= data.names.length - data.starts.length
  ? data.names[symbol]
  : element("a", { href: `#rule-${symbol - end - 1}` }, data.names[symbol]);

const productionsOf = data.names.map(() => []);
data.productions.forEach(([left, , isUseful], production) => isUseful && productionsOf[left].push(production));

function itemsOf(state) {
  const [kernel, closure] = data.states[state];
  return [
    ...kernel.map(([production, dot, set]) => ({ production, dot, set, inKernel: true })),
    ...closure.flatMap(([rule, set]) => productionsOf[rule].map((production) => ({ production, dot: 0, set }))),
  ];
}

// The symbol on every edge that leads to a state.
function symbolBefore(state) {
  const [production, dot] = data.states[state][0][0];
  return data.productions[production][1][dot - 1];
}

function itemText({ production, dot }) {
  const [left, right] = data.productions[production];
  const words = right.map((symbol) => data.names[symbol]);
  if (dot !== undefined) words.splice(dot, 0, "·");
  return `${data.names[left]} → ${words.join(" ") || "ε"}`;
}

// By symbol: "s3", "r1", "acc", "s4/r1", a goto's state, or "" where precedence refuses.
const rows = new Map();
function rowOf(state) {
  if (!rows.has(state)) {
    const [, , targets, contested] = data.states[state];
    const row = new Map(targets.map((to) => [symbolBefore(to), `${isTerminal(symbolBefore(to)) ? "s" : ""}${to}`]));
    for (const { production, dot, set } of itemsOf(state)) {
      if (dot < data.productions[production][1].length) continue;
      for (const terminal of data.lookaheads[set]) row.set(terminal, production < firstAdded ? `r${production + 1}` : "acc");
    }
    for (const [terminal, cell] of Object.entries(contested)) row.set(Number(terminal), cell);
    rows.set(state, row);
  }
  return rows.get(state);
}

const hasConflict = (state) => Object.values(data.states[state][3]).some((cell) => cell.includes("/"));

const spellings = new Map();
for (const spell of [(it) => data.texts[it], (it) => data.names[it]]) {
  for (const terminal of data.tokens) if (terminal !== end && spell(terminal)) spellings.set(spell(terminal), terminal);
}

// Each token is a terminal and its text. One that has no terminal says why, and is the last.
function tokenise(text) {
  const words = text.split(/\s+/).filter(Boolean);
  const isNamed = (word) => spellings.has(word) && data.texts[spellings.get(word)] !== word;
  if (data.lexer && !(words.some(isNamed) && words.every((word) => spellings.has(word)))) return lex(text);
  const tokens = [];
  for (let word of words) {
    while (word) {
      let length = word.length;
      while (length > 0 && !spellings.has(word.slice(0, length))) length--;
      if (length === 0) return [...tokens, { text: word, fault: "is not a token of this grammar" }];
      tokens.push({ terminal: spellings.get(word.slice(0, length)), text: word.slice(0, length) });
      word = word.slice(length);
    }
  }
  return tokens;
}

function lex(source) {
  const { runs, starts, rows, accepts, keywords, outcomes } = data.lexer;
  const characters = [...source], tokens = [], modes = [0];
  for (let start = 0; start < characters.length;) {
    let state = starts[modes.at(-1)], rule = null, stop = start;
    for (let at = start; at < characters.length && state !== 0; at++) {
      state = rows[state][runs.findLast(([first]) => first <= characters[at].codePointAt(0))[1]];
      if (accepts[state] !== null) [rule, stop] = [accepts[state], at + 1];
    }
    const text = characters.slice(start, stop).join("");
    const keyword = keywords.find(([word, anyCase, host]) => host === rule && word === (anyCase ? text.toLowerCase() : text));
    const [terminal, pop, push, extend] = outcomes[keyword ? keyword[3] : rule] ?? [];
    if (rule === null || (pop && modes.length === 1)) return [...tokens, { text: characters[start], fault: "starts no token" }];
    if (extend) return [...tokens, { text, fault: "needs a Rust function: write the names of the terminals instead" }];
    if (pop) modes.pop();
    if (push !== null) modes.push(push);
    if (terminal !== null) tokens.push({ terminal, text });
    start = stop;
  }
  return tokens;
}
