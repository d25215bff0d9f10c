local function best(count, capacity, seed)
  local t = {}
  for i = 0, count do
    local row = {}
    for w = 0, capacity do row[w] = 0 end
    t[i] = row
  end
  for i = 1, count do
    seed = (seed * 75 + 74) % 65537
    local weight, value = seed % 90 + 10, seed % 1000
    for w = 0, capacity do
      t[i][w] = t[i - 1][w]
      if w >= weight and t[i - 1][w - weight] + value > t[i][w] then t[i][w] = t[i - 1][w - weight] + value end
    end
  end
  return t[count][capacity]
end
local total = 0
for round = 1, 120 do total = total + best(300, 4000, round) end
print(total)
