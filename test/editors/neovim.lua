-- Does in a real Neovim what an author would, and writes what it saw to $RESULT.
local seen = {}

local function wait_for(what, test)
  assert(vim.wait(30000, test, 20), 'Timed out waiting for ' .. what)
end

local function codes(buffer)
  return vim.tbl_map(function(each) return each.code or each.user_data.lsp.code end, vim.diagnostic.get(buffer))
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1]
end

--- Insert mode lasts until the timer has seen the completion arrive in the cursor's line.
local function complete(before, wanted, after)
  local timer, ticks = vim.loop.new_timer(), 0
  timer:start(20, 20, vim.schedule_wrap(function()
    ticks = ticks + 1
    if timer:is_active() and (vim.api.nvim_get_current_line():find(wanted, 1, true) or ticks > 1500) then
      timer:stop()
      vim.api.nvim_input(after .. '<Esc>')
    end
  end))
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(before .. '<C-x><C-o>', true, false, true), 'tx!', false)
end

local function author()
  vim.cmd('edit src/b.md')
  vim.api.nvim_buf_set_lines(0, 4, 5, true, { 'Unlike 😀 [cat.prur], this is loud.' })
  wait_for('the mistake', function() return #codes(0) > 0 end)
  local mistake = vim.diagnostic.get(0)[1]
  seen.mistake = { codes = codes(0), text = line(5):sub(mistake.col + 1, mistake.end_col) }

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.api.nvim_win_set_cursor(0, { 5, 0 })
  vim.lsp.buf.code_action()
  wait_for('the quick fix', function() return #codes(0) == 0 end)
  seen.fixed = line(5)

  complete('A See [dog.ba', 'dog.bark', '].')
  seen.completed = line(5)
  vim.api.nvim_buf_set_lines(0, 5, 5, true, { '', 'See [bix].', '', '[big dogs]: #dogs' })
  vim.api.nvim_win_set_cursor(0, { 7, #'See [bi' })
  complete('i', '[big', '<C-y>')
  seen.replaced = line(7)

  vim.api.nvim_win_set_cursor(0, { 5, (line(5):find('purr')) })
  vim.lsp.buf.rename('cat.hum')
  wait_for('the rename', function() return line(5):find('cat.hum', 1, true) ~= nil end)
  vim.lsp.buf.rename('cat.rumble')
  wait_for('a second rename before saving', function() return line(5):find('cat.rumble', 1, true) ~= nil end)
  vim.cmd('silent wall')

  vim.fn.writefile({ 'r[cat]', '# Cats' }, 'src/new.md')
  wait_for('a change outside the editor', function() return #codes(vim.fn.bufadd('src/new.md')) > 0 end)
  seen.outside = codes(vim.fn.bufadd('src/new.md'))
end

local ok, failure = pcall(author)
if not ok then seen.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(seen) }, vim.env.RESULT)
vim.cmd('qall!')
