-- Uses each feature through Neovim's own client, and looks at what the editor then holds.

---@param what string
---@param wanted any
---@param look fun(): any
local function await(what, wanted, look)
  local is_met = vim.wait(20000, function() return vim.deep_equal(look(), wanted) end, 10)
  assert(is_met, ("%s: wanted %s, found %s"):format(what, vim.inspect(wanted), vim.inspect(look())))
end

---@param buffer integer
---@return string[]
local function diagnostics(buffer)
  return vim.tbl_map(function(d)
    return d.code .. " " .. vim.api.nvim_buf_get_text(buffer, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
  end, vim.diagnostic.get(buffer))
end

---@param buffer integer
---@return string[]
local function hints(buffer)
  if vim.fn.has("nvim-0.11") == 1 then
    return vim.tbl_map(function(found) return found.inlay_hint.label end, vim.lsp.inlay_hint.get({ bufnr = buffer }))
  end
  local space = vim.api.nvim_create_namespace("exlit")
  return vim.tbl_map(function(mark) return vim.trim(mark[4].virt_text[1][1]) end,
    vim.api.nvim_buf_get_extmarks(buffer, space, 0, -1, { details = true }))
end

---@return string[]
local function floating_lines()
  local window = vim.b.lsp_floating_preview
  local is_open = window and vim.api.nvim_win_is_valid(window)
  local lines = is_open and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true) or {}
  return vim.tbl_filter(function(line) return not vim.startswith(line, "```") end, lines)
end

---@return nil
local function edit_ori()
  vim.cmd("edit timer.ori")
  await("an error after an emoji", { "E0913 5min" }, function() return diagnostics(0) end)
  await("a count", { "→ 1500 as u16<ms>" }, function() return hints(0) end)

  vim.fn.search("min")
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await("a quick fix", '@f () = ["😀", 5m, $poll];', vim.api.nvim_get_current_line)
  await("no error", {}, function() return diagnostics(0) end)

  vim.fn.search("poll]")
  vim.lsp.buf.hover()
  await("a hover", { "$poll = 1500ms → 1500 as u16<ms>" }, floating_lines)

  vim.cmd("1s/1.5s/1.5ms/")
  await("an error as it is typed", { "E0911 1.5ms" }, function() return diagnostics(0) end)
end

---@return nil
local function edit_notebook()
  vim.cmd("edit plan.calc")
  local plan = vim.api.nvim_get_current_buf()
  await("a value", { "= 15.625 ms" }, function() return hints(plan) end)

  vim.fn.search("cks")
  local position = vim.lsp.util.make_position_params(0, "utf-16")
  local _, offers = next(vim.lsp.buf_request_sync(0, "textDocument/completion", position, 20000))
  assert(offers.result.items[1].textEdit.newText == "tick", vim.inspect(offers))

  vim.lsp.buf.definition()
  await("a definition", { "board.calc", 1, 6 },
    function() return { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.col(".") } end)
  vim.cmd("s/32768/1024/")
  vim.cmd("buffer plan.calc")
  await("a value after an unsaved change to a module", { "= 500 ms" }, function() return hints(plan) end)
end

local has_passed, problem = pcall(function()
  edit_ori()
  edit_notebook()
end)
io.stderr:write(has_passed and "" or problem .. "\n")
vim.cmd(has_passed and "quitall!" or "cquit")
