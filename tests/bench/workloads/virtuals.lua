local function class(parent)
  local made = {}
  for name, method in pairs(parent) do made[name] = method end
  made.__index = made
  return made
end
local Unit = class({})
function Unit:attack() return 3 end
function Unit:hurt(damage)
  self.health = self.health - damage
  if self.health <= 0 then self.health = self.health + 100 end
end
local Archer, Knight, Troll = class(Unit), class(Unit), class(Unit)
function Archer:attack() self.arrows = (self.arrows + 1) % 4; return 2 + self.arrows end
function Knight:attack() return 7 end
function Knight:hurt(damage) Unit.hurt(self, damage - 1) end
function Troll:attack() return self.health < 50 and 9 or 4 end
function Troll:hurt(damage) Unit.hurt(self, damage * 2) end
local types, units, seed, total = {Unit, Archer, Knight, Troll}, {}, 1, 0
for n = 1, 1000 do
  seed = seed * 75 % 65537
  units[n] = setmetatable({health = 100, arrows = 0}, types[seed % 4 + 1])
end
for _ = 1, 10000 do for i = 2, #units do units[i]:hurt(units[i - 1]:attack()) end end
for _, unit in ipairs(units) do total = total + unit.health end
print(total)
