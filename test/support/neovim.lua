-- Waits for a diagnostic, prints it, picks the fix that adds `void`, and saves once the diagnostic is gone.
local function count_is(count)
  return vim.wait(25000, function() return #vim.diagnostic.get(0) == count end, 50)
end

if not count_is(1) then vim.cmd("cquit") end
local diagnostic = vim.diagnostic.get(0)[1]
io.stdout:write(diagnostic.source, " ", diagnostic.lnum + 1, " ", diagnostic.message, "\n")

vim.ui.select = function(items, options, choose)
  for _, item in ipairs(items) do
    if options.format_item(item):find("void") then return choose(item) end
  end
end
vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
vim.lsp.buf.code_action()
vim.cmd(count_is(0) and "wq" or "cquit")
