local floor = math.floor
local function quicksort(xs, low, high)
  if low >= high then return end
  local pivot, i, j = xs[floor((low + high) / 2)], low, high
  while i <= j do
    while xs[i] < pivot do i = i + 1 end
    while xs[j] > pivot do j = j - 1 end
    if i <= j then xs[i], xs[j] = xs[j], xs[i]; i = i + 1; j = j - 1 end
  end
  quicksort(xs, low, j)
  quicksort(xs, i, high)
end
local seed, check = 1, 0
for _ = 1, 5 do
  local xs = {}
  for n = 1, 250000 do seed = (seed * 1103 + 12345) % 1000003; xs[n] = seed end
  quicksort(xs, 1, #xs)
  for _, x in ipairs(xs) do check = (check * 31 + x) % 1000003 end
end
print(check)
