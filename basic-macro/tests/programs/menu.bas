'$INCLUDE: 'rates.bi'
PRINT "RATE"; RATE
RUN "greet"
