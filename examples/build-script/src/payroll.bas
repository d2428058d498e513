'$INCLUDE: 'rates.bi'
DIM SHARED paid AS DOUBLE

DO
    INPUT "Hours (0 to stop)"; hours
    IF hours = 0 THEN EXIT DO
    INPUT "Rate"; rate
    Pay Gross#(hours, rate)
LOOP
PRINT USING "Total: $$#,###.##"; paid
END

' The pay for a week, with overtime.
FUNCTION Gross# (hours, rate)
    IF hours < 0 THEN ERROR 5
    extra = hours - NORMAL.HOURS
    IF extra < 0 THEN extra = 0
    Gross# = (hours - extra + extra * OVERTIME) * rate
END FUNCTION

SUB Pay (amount#)
    paid = paid + amount#
END SUB

FUNCTION PaidSoFar#
    PaidSoFar# = paid
END FUNCTION
