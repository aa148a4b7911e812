-- calls.ros, statement for statement.

local function fib(n)
  if n < 2 then
    return n
  end
  return fib(n - 1) + fib(n - 2)
end

local function mix(a, b)
  return (a * 5 + b) & 4095
end

local sum = 0
local i = 0
while i < 6000 do
  local f = fib((i & 7) + 1)
  sum = mix(sum, f + i)
  i = i + 1
end
return sum
