local map, quads, frame, image = {}, {}, 0, nil
function love.load()
  love.window.setMode(800, 600, {vsync = 0})
  love.graphics.setBackgroundColor(1, 1, 1)
  image = love.graphics.newImage("tiles.png")
  image:setFilter("nearest")
  for n = 0, 5 do quads[n] = love.graphics.newQuad(16 * n, 0, 16, 16, image) end
  for n = 0, 256 * 256 - 1 do map[n] = n * 75 % 257 % 6 end
end
function love.update()
  frame = frame + 1
  if frame == 300 then love.event.quit() end
end
function love.draw()
  local x, y, floor = 3 * frame, 2 * frame, math.floor
  love.graphics.setColor(1, 1, 1)
  for row = floor(y / 16), floor((y + 599) / 16) do
    for column = floor(x / 16), floor((x + 799) / 16) do
      love.graphics.draw(image, quads[map[row * 256 + column]], 16 * column - x, 16 * row - y)
    end
  end
  love.graphics.setColor(0, 0, 0)
  for line = 0, 39 do
    love.graphics.print("Player " .. line .. " has scored " .. line * frame .. " points so far", 8, 15 * line)
  end
end
