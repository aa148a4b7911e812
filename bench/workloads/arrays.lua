-- arrays.ros, statement for statement, but from index 1, where Lua's tables are fastest.

local N <const> = 200
local a = {}
for i = 1, N do
  a[i] = 0
end

local x = 1
local sum = 0
local round = 0
while round < 12 do
  a[1] = -1
  local i = 2
  while i <= N do
    x = (x * 109 + 1021) & 16383
    local j = i
    local k = i - 1
    while a[k] > x do
      a[j] = a[k]
      j = k
      k = k - 1
    end
    a[j] = x
    i = i + 1
  end
  i = 2
  while i <= N do
    sum = (sum * 3 + a[i]) & 16383
    i = i + 1
  end
  round = round + 1
end
return sum
