local sevens = 0
for round = 1, 40 do
  local lines = {}
  for i = 0, 99999 do lines[i + 1] = "item " .. i .. ": " .. i * round % 1000 .. "\n" end
  local text = table.concat(lines)
  for i = 1, #text do if text:byte(i) == 55 then sevens = sevens + 1 end end
end
print(sevens)
