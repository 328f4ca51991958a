// Links to states and cells, which exist only once they are drawn, and the search box.

function follow() {
  const [, kind, state, symbol] = location.hash.match(/^#(state|cell)-(\d+)(?:-(\d+))?$/) ?? [];
  if (!kind || state >= data.states.length) return;
  showTable(Number(state), symbol && Number(symbol));
  showState(Number(state));
  byId(kind === "state" ? "automaton" : "table").scrollIntoView();
}

const searchable = [...document.querySelectorAll("[data-search]")].map((node) => [node, node.textContent.toLowerCase()]);

function search() {
  const query = byId("search").value.trim().toLowerCase();
  const isState = /^\d+$/.test(query) && query < data.states.length;
  for (const [node, text] of searchable) node.hidden = !isState && !text.includes(query);
  const symbols = [...data.names.keys()].slice(0, -data.starts.length).filter((it) => query && data.names[it].toLowerCase().includes(query));
  symbols.sort((one, other) => data.names[one].length - data.names[other].length);
  const link = (symbol) => {
    const user = data.productions.findIndex(([, right]) => right.includes(symbol));
    return isTerminal(symbol) ? element("a", { href: user < 0 ? "#table" : `#production-${user + 1}` }, data.names[symbol]) : symbolLink(symbol);
  };
  const found = [...(isState ? [stateLink(Number(query), `state ${query}`)] : []), ...symbols.slice(0, 12).map(link)];
  fill("matches", found.length || !query ? found : "No symbol or state has that name.");
}

byId("search").oninput = search;
byId("search").onkeydown = (event) => event.key === "Enter" && byId("matches").querySelector("a")?.click();
addEventListener("hashchange", follow);
document.addEventListener("click", (event) => {
  const target = event.target.closest("a")?.getAttribute("href");
  // A link must not lead to something that the search has hidden.
  if (target && byId(target.slice(1))?.closest("[hidden]")) {
    byId("search").value = "";
    search();
  }
  if (target === location.hash) follow();
});
follow();
