local check, yield, resume = 0, coroutine.yield, coroutine.resume
local function walk(steps, frames)
  for step = 0, steps - 1 do yield(frames); check = (check + step + frames) % 1000003 end
end
local function patrol(n)
  while true do walk(3 + n % 4, 1 + n % 3); yield(5) end
end
local tasks, wakes = {}, {}
for n = 1, 100000 do
  tasks[n] = coroutine.create(patrol)
  local _, frames = resume(tasks[n], n - 1)
  wakes[n] = frames
end
for frame = 1, 120 do
  for n = 1, #tasks do
    if wakes[n] <= frame then local _, frames = resume(tasks[n]); wakes[n] = frame + frames end
  end
end
print(check)
