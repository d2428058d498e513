' As game.qb.bas.
SeedRnd MilliSecs()
Print Rand(1000000) + CurrentTime() + CurrentDate() + CurrentDir() + " ".Join(AppArgs)
Delay 10
CreateFile "READY"
Print FileTime("READY")
WriteStderr ReadStdin()
