// Follows the tables that Rust worked out. The text is typed only once the page is open, so this
// much has to be a script. It touches no document, and tests compare its answers with `lrgen parse`.
/* global bottomOf, advance, onlyReading */
/* exported answer */

/**
 * @typedef {object} Data What `data.rs` writes.
 * @property {string[]} names By symbol.
 * @property {number[]} tokens The terminals that have a column, the end of the input last.
 * @property {number | null} error The terminal `error`.
 * @property {number[]} starts The entry points. Each starts in the state of its index.
 * @property {[left: number, right: number[], isUseful: boolean][]} productions
 * @property {number[][]} sets Sets of terminals.
 * @property {[kernel: unknown, closure: unknown, targets: number[], cells: Cells[]][]} states
 * @property {number[]} accessingSymbols By state: the symbol on every edge that leads to it.
 * @property {boolean} loops Whether the table could reduce for ever, and so cannot be run.
 * @property {Rank[][] | null} ranks By production, if the parser follows every action of a conflict.
 * @property {[keyword: number, name: number][]} fallbacks
 * @property {Vocabulary} vocabulary
 * @property {Lexer | null} lexer
 *
 * @typedef {[text: string, set: number]} Cells A cell, and the terminals that have it.
 *
 * @typedef {object} Vocabulary
 * @property {[spelling: string, terminal: number][]} spellings From the longest.
 * @property {boolean} isCompact Whether each character is a symbol.
 *
 * @typedef {object} Lexer
 * @property {boolean} readsBytes
 * @property {boolean} hasScanner
 * @property {"replaced" | "tried" | "kept"} returns What becomes of "\r". If tried, it stays unless it is invalid.
 * @property {boolean} keepsNul
 * @property {boolean} keepsByteOrderMark
 * @property {[firstCodePoint: number, column: number][]} runs
 * @property {number[]} starts By mode.
 * @property {LexerState[]} states State 0 is dead.
 * @property {{text: string, ignoresCase: boolean, host: number, rule: number}[]} keywords
 * @property {Outcome[]} outcomes By rule.
 *
 * @typedef {object} LexerState
 * @property {number[]} next By column.
 * @property {{rule: number, isContextual: boolean, lookahead: Lookahead | null}[]} candidates From the best.
 * @property {"pending" | "matchedAtEnd" | "matched"} progress Of a look-ahead.
 *
 * @typedef {{start: number, isNegated: boolean}} Lookahead
 *
 * @typedef {object} Outcome
 * @property {number | null} terminal
 * @property {boolean} pop
 * @property {number | null} push
 * @property {boolean} mustClose Whether the input must not end in the mode that it enters.
 * @property {boolean} needsRust
 *
 * @typedef {"invalid" | "unknown" | "unclosed" | "extend" | "scanner"} Fault
 * @typedef {{text: string, terminal?: number, fault?: Fault}} Token It has a terminal or a fault.
 * @typedef {(terminal: number) => boolean} Expects
 * @typedef {(expects: Expects) => Token} Reader Gives the next token.
 * @typedef {{symbol: number, text?: string, children?: TreeNode[]}} TreeNode
 * @typedef {object} Stack Linked, so each step keeps its own.
 * @property {number} state
 * @property {number} position How many tokens it holds.
 * @property {TreeNode} [node]
 * @property {Stack} [below]
 * @property {StackNode} [top] What stands for it among the readings of a split.
 *
 * @typedef {object} Step
 * @property {Stack} stack
 * @property {number} position
 * @property {string} action A cell, which splits if it has several actions; or "wait" or "join".
 * @property {number[]} [states] Those on top of the readings that wait.
 *
 * @typedef {{start?: string, byName?: boolean}} Options As `--start` and `--tokens`.
 * @typedef {{tokens: Token[], steps: Step[], expected: number[], ambiguous?: [from: number, to: number]}} Run
 */

/**
 * What `lrgen parse --format json` prints.
 * @param {Data} data
 * @param {string} text
 * @param {Options} [options]
 * @returns {object}
 */
function answer(data, text, options = {}) {
  if (data.loops) return { loops: true };
  const { tokens, steps, expected, ambiguous } = run(data, text, options);
  const { action, position } = steps[steps.length - 1];
  const { fault } = tokens[position];
  if (fault === "extend" || fault === "scanner") return { needs_rust: true };
  if (action !== "acc") return { error_at: position, expected: expected.map((terminal) => data.names[terminal]) };
  if (ambiguous) return { ambiguous };
  const reductions = steps.filter((step) => /^r\d+$/.test(step.action));
  return { reductions: reductions.map((step) => Number(step.action.slice(1))) };
}

/**
 * Every step of a parse, up to the end or the first error.
 * @param {Data} data
 * @param {string} text
 * @param {Options} options
 * @returns {Run}
 */
function run(data, text, { start, byName = false }) {
  const end = data.tokens[data.tokens.length - 1];
  const lexer = byName ? null : data.lexer;
  const plain = decoded(text, lexer);
  const read = lexer ? lexerReader(lexer, plain, end, !lexer.readsBytes) : nameReader(data.vocabulary, plain, end, byName);
  /** @type {Run} */
  const result = { tokens: [], steps: [], expected: [] };
  const { tokens, steps } = result;

  /** @type {Stack} As the last shift left it, or as it was at the split. */
  let shifted = { state: Math.max(0, data.starts.findIndex((rule) => data.names[rule] === start)), position: 0 };
  /** @type {StackNode[] | null} */
  let readings = null;
  /** @type {Expects} */
  const expects = (terminal) => {
    if (readings) return advance(data, readings, terminal).length > 0;
    const { stack, action } = feed(data, shifted, terminal);
    return action.includes("/") ? advance(data, [bottomOf(stack)], terminal).length > 0 : action !== "";
  };
  for (let position = 0; ; position++) {
    const token = read(expects);
    tokens.push(token);
    const fallback = data.fallbacks.find(([keyword]) => keyword === token.terminal);
    if (fallback && !expects(fallback[0])) token.terminal = fallback[1];

    const symbol = token.terminal ?? -1;
    let stack = shifted;
    if (!readings) {
      const fed = feed(data, shifted, symbol, (stack, action) => steps.push({ stack, position, action }));
      stack = fed.stack;
      if (!fed.action.includes("/")) {
        if (!fed.action.startsWith("s")) break;
        shifted = stackAfter(data, stack, fed.action, token);
        continue;
      }
    }

    const tops = advance(data, readings ?? [bottomOf(stack)], symbol);
    if (tops.length === 0) {
      steps.push({ stack, position, action: "" });
      break;
    }
    const moves = onlyReading(data.ranks ?? [], tops);
    readings = moves ? null : tops;
    steps.push({ stack, position, action: moves ? "join" : "wait", states: tops.map((top) => top.state) });
    shifted = replay(data, stack, moves ?? [], result);
    if (symbol === end) break;
  }

  const last = tokens[tokens.length - 1];
  const canEnd = last.fault !== "unclosed";
  result.expected = data.tokens.filter((token) => token !== data.error && (canEnd || token !== end) && expects(token));
  if (!last.fault && last.terminal !== end) result.tokens = tokens.concat(remainingTokens(read, end));
  return result;
}

/**
 * Makes the moves of the reading that is left, and notes its steps and its first ambiguity.
 * @param {Data} data
 * @param {Stack} stack
 * @param {Move[]} moves
 * @param {Run} result
 * @returns {Stack}
 */
function replay(data, stack, moves, result) {
  for (const { action, isAmbiguous } of moves) {
    result.steps.push({ stack, position: stack.position, action });
    if (action !== "acc") stack = stackAfter(data, stack, action, result.tokens[stack.position]);
    if (isAmbiguous) result.ambiguous ??= [stack.below?.position ?? 0, stack.position];
  }
  return stack;
}

/**
 * Makes the reductions that a terminal calls for, and gives the action that comes after them.
 * @param {Data} data
 * @param {Stack} stack
 * @param {number} terminal
 * @param {(stack: Stack, action: string) => void} [watch] Is told of each action beforehand.
 * @returns {{stack: Stack, action: string}}
 */
function feed(data, stack, terminal, watch) {
  for (;;) {
    // In a conflict the first action is taken, unless all are.
    const cell = cellsOf(data, stack.state).get(terminal) ?? "";
    const action = data.ranks && terminal !== data.error ? cell : cell.split("/")[0];
    watch?.(stack, action);
    if (!/^r\d+$/.test(action)) return { stack, action };
    stack = stackAfter(data, stack, action);
  }
}

/**
 * The stack after a shift or a reduction.
 * @param {Data} data
 * @param {Stack} stack
 * @param {string} action
 * @param {Token} [token] The one that is shifted.
 * @returns {Stack}
 */
function stackAfter(data, stack, action, token) {
  const { position } = stack;
  if (action.startsWith("s")) {
    return { state: Number(action.slice(1)), position: position + 1, node: { symbol: token?.terminal ?? -1, text: token?.text }, below: stack };
  }
  const [symbol, right] = data.productions[Number(action.slice(1)) - 1];
  /** @type {TreeNode[]} */
  const children = [];
  while (children.length < right.length && stack.node && stack.below) {
    children.unshift(stack.node);
    stack = stack.below;
  }
  return { state: Number(cellsOf(data, stack.state).get(symbol)), position, node: { symbol, children }, below: stack };
}

/** @type {WeakMap<object, Map<number, string>>} */
const unpackedRows = new WeakMap();

/**
 * By symbol: "s3", "r1", "acc", "s4/r1", a goto's state, or "" where precedence refuses.
 * @param {Data} data
 * @param {number} state
 * @returns {Map<number, string>}
 */
function cellsOf(data, state) {
  const packed = data.states[state];
  let row = unpackedRows.get(packed);
  if (!row) {
    row = new Map();
    const [, , targets, cells] = packed;
    for (const target of targets) {
      const symbol = data.accessingSymbols[target];
      row.set(symbol, symbol < data.tokens[data.tokens.length - 1] ? `s${target}` : `${target}`);
    }
    for (const [text, set] of cells) {
      for (const terminal of data.sets[set]) row.set(terminal, text);
    }
    unpackedRows.set(packed, row);
  }
  return row;
}

/**
 * The text without what editors add to it, unless the lexer can match that.
 * @param {string} text
 * @param {Lexer | null} lexer
 * @returns {string}
 */
function decoded(text, lexer) {
  if (lexer?.readsBytes) {
    // Each byte of its UTF-8 becomes the character of that number.
    return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD")).replace(/%(..)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
  const unmarked = lexer?.keepsByteOrderMark ? text : text.replace(/^\uFEFF/, "");
  const isVerbatim = lexer && keepsControls(lexer, unmarked);
  return isVerbatim ? unmarked : unmarked.replace(/\r\n?/g, "\n");
}

/**
 * @param {Lexer} lexer
 * @param {string} text
 * @returns {boolean}
 */
function keepsControls(lexer, text) {
  if (lexer.returns === "kept" || (lexer.keepsNul && text.includes("\0"))) return true;
  if (lexer.returns === "replaced" || !text.includes("\r")) return false;
  const end = -1;
  const last = remainingTokens(lexerReader(lexer, text, end, false), end).at(-1);
  return last?.fault !== "invalid" || last.text !== "\r";
}

/**
 * The tokens up to the end or a fault, for a parser that would take any.
 * @param {Reader} read
 * @param {number} end
 * @returns {Token[]}
 */
function remainingTokens(read, end) {
  const tokens = [];
  for (;;) {
    const token = read(() => true);
    tokens.push(token);
    if (token.fault || token.terminal === end) return tokens;
  }
}

/**
 * Reads the names of terminals.
 * @param {Vocabulary} vocabulary
 * @param {string} text
 * @param {number} end
 * @param {boolean} needsSpaces
 * @returns {Reader}
 */
function nameReader({ spellings, isCompact }, text, end, needsSpaces) {
  /** @type {(text: string) => string} */
  const trimmed = (text) => text.replace(/^\p{White_Space}+/u, "");
  let rest = trimmed(text);

  /** @type {(word: string) => boolean} A name is never cut out of a longer one. */
  const mayEnd = (word) => {
    const after = rest.slice(word.length);
    if (/^(\p{White_Space}|$)/u.test(after)) return true;
    if (isCompact) return rest.match(/^(id|num|.)['’′″]*/su)?.[0] === word;
    const cutsName = /.[\p{Alphabetic}\p{N}_]$/su.test(word) && /^[\p{Alphabetic}\p{N}_]/u.test(after);
    return !needsSpaces && !cutsName;
  };

  return () => {
    if (rest === "") return { text: "$", terminal: end };
    const [word, terminal] = spellings.find(([word]) => rest.startsWith(word) && mayEnd(word)) ?? [""];
    const after = trimmed(rest.slice(word.length));
    if (terminal === undefined || (terminal === end && after !== "")) {
      return { text: rest.split(/\p{White_Space}/u)[0], fault: "unknown" };
    }
    rest = after;
    return { text: word, terminal };
  };
}

/**
 * Runs the grammar's lexer.
 * @param {Lexer} lexer
 * @param {string} source
 * @param {number} end
 * @param {boolean} ignoresLastBreak Editors end a file with a line break, whether or not the language has one.
 * @returns {Reader}
 */
function lexerReader(lexer, source, end, ignoresLastBreak) {
  const characters = [...source];
  /** @type {{mode: number, opener?: string}[]} */
  const modes = [{ mode: 0 }];
  let start = 0;
  return (expects) => {
    if (lexer.hasScanner) return { text: source, fault: "scanner" };
    while (start < characters.length) {
      const found = longestMatch(lexer, modes[modes.length - 1].mode, characters, start, expects);
      if (!found || (found.outcome.pop && modes.length === 1)) {
        if (ignoresLastBreak && /^\r?\n$/.test(characters.slice(start, start + 3).join(""))) break;
        return { text: characters[start], fault: "invalid" };
      }
      const { text, outcome } = found;
      if (outcome.needsRust) return { text, fault: "extend" };
      start = found.stop;
      if (outcome.pop) modes.pop();
      if (outcome.push !== null) modes.push({ mode: outcome.push, opener: outcome.mustClose ? text : undefined });
      if (outcome.terminal !== null) return { text, terminal: outcome.terminal };
    }
    const opener = modes.findLast((entered) => entered.opener)?.opener;
    return opener ? { text: opener, fault: "unclosed" } : { text: "$", terminal: end };
  };
}

/**
 * The longest match whose conditions hold, or else the longest contextual token that is not expected.
 * @param {Lexer} lexer
 * @param {number} mode
 * @param {string[]} characters
 * @param {number} start
 * @param {Expects} expects
 * @returns {{outcome: Outcome, text: string, stop: number} | null}
 */
function longestMatch(lexer, mode, characters, start, expects) {
  const { states, keywords, outcomes } = lexer;
  let state = lexer.starts[mode];
  let best = null;
  let unexpected = null;
  for (let stop = start + 1; stop <= characters.length && state !== 0; stop++) {
    state = transition(lexer, state, characters[stop - 1]);
    const matching = states[state].candidates.filter(({ lookahead }) => !lookahead || holds(lexer, lookahead, characters, stop));
    const winner = matching.find(({ rule, isContextual }) => !isContextual || expects(outcomes[rule].terminal ?? -1));
    if (winner) best = { rule: winner.rule, stop };
    else if (matching.length > 0) unexpected = { rule: matching[0].rule, stop };
  }
  const found = best ?? unexpected;
  if (!found) return null;

  const { rule, stop } = found;
  const text = characters.slice(start, stop).join("");
  const lowerCase = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const keyword = keywords.find((word) => word.host === rule && word.text === (word.ignoresCase ? lowerCase : text));
  return { outcome: outcomes[keyword?.rule ?? rule], text, stop };
}

/**
 * Whether a token with this look-ahead may end before the character at `at`.
 * @param {Lexer} lexer
 * @param {Lookahead} lookahead
 * @param {string[]} characters
 * @param {number} at
 * @returns {boolean}
 */
function holds(lexer, { start, isNegated }, characters, at) {
  let state = start;
  while (state !== 0 && lexer.states[state].progress !== "matched" && at < characters.length) {
    state = transition(lexer, state, characters[at++]);
  }
  return (lexer.states[state].progress !== "pending") !== isNegated;
}

/**
 * @param {Lexer} lexer
 * @param {number} state
 * @param {string} character
 * @returns {number}
 */
function transition({ runs, states }, state, character) {
  const codePoint = character.codePointAt(0) ?? 0;
  const [, column] = runs.findLast(([first]) => first <= codePoint) ?? runs[0];
  return states[state].next[column];
}
