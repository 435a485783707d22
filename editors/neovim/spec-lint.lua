-- Starts `spec-lint server` for the files of an mdBook. It needs Neovim 0.7 or later.
local client

local function in_book(file)
  return vim.fn.findfile('book.toml', vim.fn.escape(vim.fn.fnamemodify(file, ':p:h'), ' ,') .. ';') ~= ''
end

vim.api.nvim_create_autocmd({ 'BufReadPost', 'BufNewFile' }, {
  -- A rename also edits book.toml and the grammar's bindings.
  pattern = { '*.md', '*.toml' },
  callback = function(event)
    if not in_book(event.file) then return end
    -- One server does for every book.
    local config = {
      name = 'spec-lint',
      cmd = { 'spec-lint', 'server', '--stdio' },
      root_dir = vim.fn.getcwd(),
      on_exit = function() client = nil end,
    }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else
      client = client or vim.lsp.start_client(config)
      if client then vim.lsp.buf_attach_client(event.buf, client) end
    end
    if event.file:match('%.md$') then vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc' end
  end,
})
