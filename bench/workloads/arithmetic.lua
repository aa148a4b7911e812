-- arithmetic.ros, statement for statement.

local acc = 1
local round = 0
while round < 20 do
  local i = 0
  while i < 9999 do
    acc = (acc * 5 + i) & 4095
    i = i + 1
  end
  round = round + 1
end
return acc
