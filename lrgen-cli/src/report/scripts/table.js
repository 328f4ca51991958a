// The table, a page of states at a time.

const isWide = data.names.length > 60;
// Each step draws the page again, so a page has a bounded number of cells.
const pageSize = Math.max(5, Math.min(100, Math.floor(5000 / data.names.length)));
let firstShown = 0;

function cellContents(cell) {
  return cell.split("/").flatMap((action, index) => {
    const target = action.startsWith("r") ? `#production-${action.slice(1)}` : `#state-${action.replace("s", "")}`;
    return [index ? "/" : "", action === "acc" || action === "" ? action : element("a", { href: target }, action)];
  });
}

// Shows the page that has `state`, and marks it and its cell for `symbol`.
function showTable(state, symbol) {
  firstShown = state - (state % pageSize);
  const states = [...data.states.keys()].slice(firstShown, firstShown + pageSize);
  const rules = [...data.names.keys()].slice(end + 1, -data.starts.length);
  const isUsed = (column) => !isWide || column === symbol || states.some((it) => rowOf(it).has(column));
  const columns = [...data.tokens, ...rules].filter(isUsed);
  const actionCount = columns.filter(isTerminal).length;
  const classes = (flags) => ({ class: Object.keys(flags).filter((name) => flags[name]).join(" ") });
  const goto = (column) => column === columns[actionCount];

  const row = (it) => element("tr", classes({ current: it === state }), element("th", {}, stateLink(it)), columns.map((column) => {
    const cell = rowOf(it).get(column) ?? "";
    const flags = { current: it === state && column === symbol, conflict: cell.includes("/"), goto: goto(column) };
    return element("td", classes(flags), cellContents(cell));
  }));
  const sections = [["ACTION", actionCount], ["GOTO", columns.length - actionCount]].filter(([, width]) => width > 0);
  fill("grid", element("table", {},
    element("thead", {},
      element("tr", {}, element("th", { rowspan: 2 }, "State"), sections.map(([name, colspan]) => element("th", { colspan, ...classes({ goto: name === "GOTO" }) }, name))),
      element("tr", {}, columns.map((column) => element("th", classes({ goto: goto(column) }), symbolLink(column))))),
    element("tbody", {}, states.map(row))));

  byId("pages").hidden = data.states.length <= pageSize;
  byId("earlier").disabled = firstShown === 0;
  byId("later").disabled = firstShown + pageSize >= data.states.length;
  fill("shown", `${firstShown} to ${states.at(-1)}${isWide ? ", without empty columns" : ""}`);
  const grid = byId("grid"), marked = grid.querySelector("td.current") ?? grid.querySelector("tr.current th");
  grid.scrollTo(marked.offsetLeft - grid.clientWidth / 2, marked.parentNode.offsetTop - grid.clientHeight / 2);
}

byId("earlier").onclick = () => showTable(firstShown - pageSize);
byId("later").onclick = () => showTable(firstShown + pageSize);
