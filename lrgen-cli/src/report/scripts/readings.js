// `%glr`: follows every reading of a conflict in a graph of stacks, as the runtime's `graph.rs` does,
// and gives the steps of the one that is left. It is a part of the engine.
/* global cellsOf */
/* exported bottomOf, advance, onlyReading */

/**
 * @typedef {object} StackNode The top of some stacks.
 * @property {number} state
 * @property {Edge[]} edges
 * @property {Stack} [stack] The one stack that it stands for, if it is older than the split.
 *
 * @typedef {object} Edge A symbol.
 * @property {StackNode} below
 * @property {string} [shift] For a token, the action that took it.
 * @property {Walk[]} derivations A token has none, nor has a symbol from before the split.
 *
 * @typedef {object} Walk A reduction that has popped some of its symbols.
 * @property {number} production
 * @property {StackNode} node
 * @property {Edge[]} symbols From the first.
 * @property {Walk} [before] As it was with one symbol fewer.
 * @property {boolean} isDoubled Whether these symbols also divide their text in another way.
 *
 * @typedef {[alternative: number, dprec: number | null]} Rank
 * @typedef {{action: string, isAmbiguous: boolean}} Move
 */

/**
 * @param {Stack} stack
 * @returns {StackNode}
 */
function bottomOf(stack) {
  return (stack.top ??= { state: stack.state, edges: [], stack });
}

/**
 * @param {StackNode} node
 * @returns {Edge[]}
 */
function edgesOf(node) {
  const below = node.stack?.below;
  if (below && node.edges.length === 0) node.edges.push({ below: bottomOf(below), derivations: [] });
  return node.edges;
}

/**
 * The tops after a terminal. There are none if no reading takes it. The old nodes stay as they are.
 * @param {Data} data
 * @param {StackNode[]} tops
 * @param {number} terminal
 * @returns {StackNode[]}
 */
function advance(data, tops, terminal) {
  /** @type {Map<number, StackNode>} By state. */
  const reduced = new Map();
  /** @type {Map<string, StackNode>} By action. */
  const shifted = new Map();
  /** @type {Map<StackNode, Map<string, Walk>>} Those that have come to each node. */
  const arrived = new Map();
  /** @type {Map<StackNode, Walk[]>} Those that have left a node, and must follow any edge that it gains. */
  const departed = new Map();
  /** @type {Walk[]} */
  const queue = [];

  /** @type {(node: StackNode) => void} */
  const act = (node) => {
    for (const action of (cellsOf(data, node.state).get(terminal) ?? "").split("/")) {
      if (action.startsWith("r")) {
        queue.push({ production: Number(action.slice(1)) - 1, node, symbols: [], isDoubled: false });
      } else if (action !== "") {
        const top = entry(shifted, action, () => ({ state: Number(action.slice(1)), edges: [] }));
        top.edges.push({ below: node, shift: action, derivations: [] });
      }
    }
  };

  /** @type {(before: Walk, edge: Edge) => void} */
  const pop = (before, edge) => {
    const walks = entry(arrived, edge.below, () => new Map());
    const key = `${before.production} ${before.symbols.length}`;
    const known = walks.get(key);
    if (known) {
      known.isDoubled = true;
      return;
    }
    const walk = { production: before.production, node: edge.below, symbols: [edge, ...before.symbols], before, isDoubled: false };
    walks.set(key, walk);
    queue.push(walk);
  };

  /** @type {(walk: Walk, rule: number) => void} */
  const finish = (walk, rule) => {
    const state = Number(cellsOf(data, walk.node.state).get(rule));
    const isNew = !reduced.has(state);
    const node = entry(reduced, state, () => ({ state, edges: [] }));
    if (isNew) act(node);
    const known = node.edges.find((edge) => edge.below === walk.node);
    if (known) {
      known.derivations.push(walk);
      return;
    }
    const edge = { below: walk.node, derivations: [walk] };
    node.edges.push(edge);
    for (const earlier of departed.get(node) ?? []) pop(earlier, edge);
  };

  tops.forEach(act);
  for (const walk of queue) {
    const [rule, right] = data.productions[walk.production];
    if (walk.symbols.length === right.length) {
      finish(walk, rule);
    } else {
      for (const edge of edgesOf(walk.node)) pop(walk, edge);
      entry(departed, walk.node, () => []).push(walk);
    }
  }
  return [...shifted.values()];
}

/**
 * The value of a key, which is made if it has none.
 * @template Key, Value
 * @param {Map<Key, Value>} map
 * @param {Key} key
 * @param {() => NoInfer<Value>} make
 * @returns {Value}
 */
function entry(map, key, make) {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

/**
 * If just one stack is left, the moves that make it from the stack at the split.
 * @param {Rank[][]} ranks By production.
 * @param {StackNode[]} tops
 * @returns {Move[] | null}
 */
function onlyReading(ranks, tops) {
  if (tops.length > 1) return null;
  const pending = [];
  for (let node = tops[0]; !node.stack; node = node.edges[0].below) {
    if (node.edges.length > 1) return null;
    pending.push({ edge: node.edges[0], isInAmbiguity: false });
  }
  pending.reverse();

  // From the last move to the first.
  const moves = [];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { edge, isInAmbiguity } = next;
    if (edge.shift) moves.push({ action: edge.shift, isAmbiguous: false });
    if (edge.derivations.length === 0) continue;
    const winner = edge.derivations.find((one) => edge.derivations.every((other) => other === one || outranks(ranks[one.production], ranks[other.production])));
    const isAmbiguous = !winner || isDoubled(winner);
    const { production, symbols } = winner ?? edge.derivations[0];
    moves.push({ action: `r${production + 1}`, isAmbiguous: isAmbiguous && !isInAmbiguity });
    pending.push(...symbols.map((symbol) => ({ edge: symbol, isInAmbiguity: isInAmbiguity || isAmbiguous })));
  }
  return moves.reverse();
}

/**
 * @param {Walk | undefined} walk
 * @returns {boolean}
 */
function isDoubled(walk) {
  while (walk && !walk.isDoubled) walk = walk.before;
  return walk !== undefined;
}

/**
 * The first choice in which two productions differ decides, if both sides of it have a `%dprec`.
 * @param {Rank[]} one
 * @param {Rank[]} other
 * @returns {boolean}
 */
function outranks(one, other) {
  const parting = one.findIndex(([alternative], index) => alternative !== other[index]?.[0]);
  return (one[parting]?.[1] ?? -Infinity) > (other[parting]?.[1] ?? Infinity);
}
