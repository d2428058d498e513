PRINT "FINE"
x = "not fine"
