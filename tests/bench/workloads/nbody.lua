local TICK, sqrt, floor = 0.001, math.sqrt, math.floor
local function advance(bodies)
  for i = 1, #bodies do
    local a = bodies[i]
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local squared = dx * dx + dy * dy + dz * dz + 0.01
      local pull = TICK / (squared * sqrt(squared))
      a.vx = a.vx - dx * b.mass * pull; a.vy = a.vy - dy * b.mass * pull; a.vz = a.vz - dz * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull; b.vy = b.vy + dy * a.mass * pull; b.vz = b.vz + dz * a.mass * pull
    end
  end
  for _, b in ipairs(bodies) do b.x = b.x + TICK * b.vx; b.y = b.y + TICK * b.vy; b.z = b.z + TICK * b.vz end
end
local bodies = {}
for n = 0, 63 do
  local x, y = n % 4, floor(n / 4) % 4
  bodies[n + 1] = {x = x, y = y, z = floor(n / 16), vx = y - 1.5, vy = 1.5 - x, vz = 0, mass = 1 + n % 3}
end
for _ = 1, 5000 do advance(bodies) end
local sum = 0
for _, b in ipairs(bodies) do sum = sum + (b.x * b.x + b.y * b.y + b.z * b.z) end
print(string.format("%f", sum))
