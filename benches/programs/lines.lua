for i = 0, 999999 do io.write(i * i, "\n") end
