package ruin

var (
	pJolt        = 0.1
	pStep        = 0.1
	pLeast       = 1.0
	pFloor       = 0.8
	pLmax        = 10.0
	pAvg         = 10.0
	pRevisit     = 0.5
	pSplit       = 0.5
	pSpare       = 10.0
	pCold        = 4.0
	pNear        = 12.0
	pBlink       = 10.0
	pFilter      = 0.5
	pStretch     = 30.0
	pSplice      = 15.0
	pLocal       = 1.0
	pMinRoutes   = 3.0
	pMinTasks    = 60.0
	pGroup       = 500.0
	pGroupRoutes = 10.0
	pFine0       = 10.0
	pT0          = 0.5
	pTWarm       = 0.1
	pT1          = 0.04
	pCycles      = 1.0
	pKeep0       = 0.15
	pKeep1       = 0.3
	pPace        = 0.03
)
var trace func(*search)
