-- Shows one empty frame and quits.
function love.draw() love.event.quit() end
