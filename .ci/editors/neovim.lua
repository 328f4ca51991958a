-- Drives the server from Neovim, which has loaded editors/neovim/lrgen.lua.
local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), "waited in vain for " .. what)
end

local function ask(method, extra)
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), extra or {})
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 30000)))
  return assert(response.result, method .. " gave nothing")
end

local function assert_lines(expected)
  local found = vim.api.nvim_buf_get_lines(0, 0, -1, true)
  assert(vim.deep_equal(found, expected), vim.inspect(found))
end

local function run()
  local path = vim.fn.tempname() .. ".grammar"
  vim.fn.writefile({ "// é\r", "\r", 'pub Sum {"😀" Number, Sum "+" Sum}\r', 'Number { "n" }\r' }, path)
  vim.cmd("edit " .. path)
  wait_for("the conflict", function()
    local first = vim.diagnostic.get(0)[1]
    return first and first.message:find("example:")
  end)

  -- The column is in bytes here, and Neovim turns it into UTF-16.
  vim.api.nvim_win_set_cursor(0, { 3, 16 })
  assert(ask("definition").range.start.line == 3)
  assert(vim.inspect(ask("hover")):find("FIRST"))
  local line = { start = { line = 2, character = 0 }, ["end"] = { line = 2, character = 0 } }
  local fixes = ask("codeAction", { range = line, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  wait_for("the conflict to go", function()
    return #vim.diagnostic.get(0) == 0
  end)

  vim.api.nvim_win_set_cursor(0, { 4, 16 })
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "Atom" }), "utf-16")
  local layout = ask("formatting", { options = { tabSize = 4, insertSpaces = true } })
  vim.lsp.util.apply_text_edits(layout, vim.api.nvim_get_current_buf(), "utf-16")
  assert_lines({ "// é", "", '%left "+";', 'pub Sum { "😀" Atom, Sum "+" Sum }', 'Atom { "n" }' })
end

local passed, problem = pcall(run)
io.stderr:write(passed and "Neovim: passed\n" or problem .. "\n")
vim.cmd(passed and "qall!" or "cquit")
