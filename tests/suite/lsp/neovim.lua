-- Edits hero.mg as a person would. Positions come from Neovim's own cursor, and it applies each edit itself.

local PATIENCE = 60000

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, response = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE)))
  return assert(response.result, method .. ": " .. vim.inspect(response))
end

local function has_errors(count)
  assert(vim.wait(PATIENCE, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function go_to(pattern)
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function edit()
  vim.cmd("set hidden | edit my\\ game/hero.mg")
  local hero = vim.api.nvim_get_current_buf()
  local error = has_errors(1)[1]
  assert(vim.fn.getline(error.lnum + 1):sub(error.col + 1, error.end_col) == "scroe", vim.inspect(error))

  go_to("scroe")
  local fix = ask("codeAction", { range = vim.lsp.util.make_range_params(0, "utf-16").range, context = { diagnostics = {} } })[1]
  assert(fix.title == "Change `scroe` to `score`", fix.title)
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  has_errors(0)

  go_to("score")
  assert(ask("hover").contents.value:find("Points so far."))
  assert(ask("signatureHelp").signatures[1].label:find("void s%(string"))
  assert(#ask("references", { context = { includeDeclaration = true } }) == 2)
  assert(ask("documentSymbol")[1].children[2].name == "step")

  vim.fn.append(2, "    void heal() { this. }")
  go_to([[this\.\zs]])
  assert(table.concat(vim.tbl_map(function(item) return item.label end, ask("completion")), " ") == "heal hp")
  has_errors(1)
  vim.cmd("3delete")
  has_errors(0)

  go_to([[print::\zs]])
  vim.lsp.util.jump_to_location(ask("definition"), "utf-16")
  assert(vim.fn.expand("%:t") == "print.mg" and vim.fn.expand("<cword>") == "s" and vim.bo.readonly)
  vim.api.nvim_set_current_buf(hero)

  go_to("score")
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "points" }), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", { options = { tabSize = 8, insertSpaces = false } }), hero, "utf-16")
  vim.cmd("wall")
end

local has_passed, why = pcall(edit)
io.stdout:write(has_passed and "done" or why, "\n")
vim.cmd(has_passed and "qall!" or "cquit")
