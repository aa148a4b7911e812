-- branches.ros, statement for statement.

local x = 1
local sum = 0
local round = 0
while round < 8 do
  local i = 0
  while i < 9999 do
    x = (x * 109 + 1021) & 16383
    if x < 4096 then
      sum = sum + 1
    elseif x < 8192 and i > x then
      sum = sum + 3
    elseif x > 15000 or x == i then
      sum = sum - 2
    else
      sum = sum + 7
    end
    i = i + 1
  end
  round = round + 1
end
return sum
