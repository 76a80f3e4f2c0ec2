local ids, seed, check, counts = {}, 1, 0, {}
for n = 1, 50000 do seed = (seed * 1103 + 12345) % 1000003; ids[n] = seed * 2003 end
for n = 0, 5999999 do
  seed = (seed * 1103 + 12345) % 1000003
  local id = ids[seed % 50000 + 1]
  if n % 16 == 0 then counts[id] = nil
  elseif n % 2 == 0 then check = (check + (counts[id] or 1)) % 1000003
  else counts[id] = (counts[id] or 0) + 1 end
end
for _, count in pairs(counts) do check = (check + count) % 1000003 end
print(check)
