local balls, frame, image = {}, 0, nil
function love.load()
  love.window.setMode(800, 600, {vsync = 0})
  love.graphics.setBackgroundColor(1, 1, 1)
  image = love.graphics.newImage("ball.png")
  image:setFilter("nearest")
  for n = 0, 4999 do
    balls[n + 1] = {x = n * 37 % 800, y = n * 91 % 599, scale = 0.5 + n % 7 / 4, angle = 0, spin = 0.01 + n % 5 / 50}
  end
end
function love.update()
  frame = frame + 1
  if frame == 30 then love.event.quit() end
  for _, b in ipairs(balls) do b.angle = b.angle + b.spin end
end
function love.draw()
  for _, b in ipairs(balls) do love.graphics.draw(image, b.x, b.y, b.angle, b.scale, b.scale, 16, 16) end
end
