local SIZE, floor, abs = 128, math.floor, math.abs
local CELLS = SIZE * SIZE
local cost, best, moves = {}, {}, {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
local heap, length = {}, 0
local function push(entry)
  length = length + 1
  local at = length
  while at > 1 and heap[floor(at / 2)] > entry do heap[at] = heap[floor(at / 2)]; at = floor(at / 2) end
  heap[at] = entry
end
local function pop_least()
  local least, last, at, child = heap[1], heap[length], 1, 2
  length = length - 1
  while child <= length do
    if child < length and heap[child + 1] < heap[child] then child = child + 1 end
    if heap[child] >= last then break end
    heap[at] = heap[child]
    at, child = child, 2 * child
  end
  heap[at] = last
  return least
end
local function search(from_y, to_y)
  for y = 0, SIZE - 1 do for x = 0, SIZE - 1 do best[y][x] = 1000000 end end
  length, best[from_y][0] = 0, 0
  push(from_y * SIZE)
  while length > 0 do
    local cell = pop_least() % CELLS
    local x, y = cell % SIZE, floor(cell / SIZE)
    if x == SIZE - 1 and y == to_y then return best[y][x] end
    for m = 1, 4 do
      local nx, ny = x + moves[m][1], y + moves[m][2]
      if nx >= 0 and ny >= 0 and nx < SIZE and ny < SIZE and cost[ny][nx] ~= 0 then
        local spent = best[y][x] + cost[ny][nx]
        if spent < best[ny][nx] then
          best[ny][nx] = spent
          push((spent + SIZE - 1 - nx + abs(ny - to_y)) * CELLS + ny * SIZE + nx)
        end
      end
    end
  end
  return -1
end
local seed, total = 1, 0
for y = 0, SIZE - 1 do
  cost[y], best[y] = {}, {}
  for x = 0, SIZE - 1 do seed = seed * 75 % 65537; cost[y][x] = seed % 5 end
end
for n = 0, 99 do total = total + search(n * 37 % SIZE, n * 91 % SIZE) end
print(total)
