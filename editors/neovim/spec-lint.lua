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
      -- Otherwise a rename could be worked out before the server has heard of the edits of the last one.
      flags = { debounce_text_changes = 0 },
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

-- Neovim's own completion leaves the rest of a name behind the cursor, and may stop at a space.
vim.api.nvim_create_autocmd('CompleteDone', {
  pattern = '*.md',
  callback = function()
    local done = vim.v.completed_item
    local item = vim.tbl_get(done, 'user_data', 'nvim', 'lsp', 'completion_item')
    local rest = item and type(item.data) == 'table' and item.data.specLintReplaces
    local row, column = unpack(vim.api.nvim_win_get_cursor(0))
    if not rest or not vim.startswith(vim.api.nvim_get_current_line():sub(column + 1), rest) then return end
    local missing = item.textEdit.newText:sub(#done.word + 1)
    if rest == '' and missing == '' then return end
    vim.api.nvim_buf_set_text(0, row - 1, column, row - 1, column + #rest, { missing })
    vim.api.nvim_win_set_cursor(0, { row, column + #missing })
  end,
})
