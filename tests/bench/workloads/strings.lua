local names, total, SEVEN = {"sword", "shield", "potion", "key", "arrow"}, 0, string.byte("7")
for frame = 0, 1999 do
  local labels = {}
  for n = 0, 499 do labels[n + 1] = names[n % 5 + 1] .. " x" .. n * frame % 1000 end
  for _, label in ipairs(labels) do if label == "potion x14" then total = total + 1000 end end
  local text = table.concat(labels, ", ") .. ", "
  for i = 1, #text do if text:byte(i) == SEVEN then total = total + 1 end end
  total = total + #text
end
print(total)
