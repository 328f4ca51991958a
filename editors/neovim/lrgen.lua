-- For Neovim 0.7 and later. Put this file in ~/.config/nvim/plugin/.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = { "*.grammar", "*.y", "*.yy" },
  callback = function(event)
    if event.file:match("%.grammar$") then
      vim.bo[event.buf].filetype = "lrgen"
      vim.bo[event.buf].commentstring = "// %s"
    end
    local start = vim.lsp.start or vim.lsp.start_client
    client = client or start({ name = "lrgen", cmd = { "lrgen", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, client)
  end,
})
