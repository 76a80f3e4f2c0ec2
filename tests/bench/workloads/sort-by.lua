local seed, check = 1, 0
for _ = 1, 5 do
  local cards = {}
  for n = 1, 100000 do seed = (seed * 1103 + 12345) % 1000003; cards[n] = { cost = seed, number = n - 1 } end
  table.sort(cards, function(a, b) return a.cost < b.cost end)
  for _, card in ipairs(cards) do check = (check * 31 + card.cost) % 1000003 end
end
print(check)
