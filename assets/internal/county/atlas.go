package main

// The villages.
var (
	pontyrwyn    = km(-8.2, 0.3)
	aldwick      = km(-4.7, 0.1)
	tyUchaf      = km(-8.9, 3.1)
	bwlch        = km(-6.3, 4.6)
	llanfihangel = km(-3.6, 6.3)
	coldharrow   = km(-2.6, 3.0)
	thornby      = km(1.2, 4.0)
	kettlewick   = km(2.4, 6.6)
	hallow       = km(5.6, 3.4)
	saxmere      = km(8.4, 5.2)
	oakle        = km(9.3, -3.7)
	stoke        = km(6.5, -4.2)
	marbury      = km(2.6, -6.0)
	ashlode      = km(-1.9, -4.2)
	withycote    = km(-4.8, -6.2)
	cwmTwr       = km(-6.6, -3.1)

	villages = []settlement{
		{pontyrwyn, 560}, {aldwick, 380}, {tyUchaf, 280}, {bwlch, 260}, {llanfihangel, 300}, {coldharrow, 330},
		{thornby, 430}, {kettlewick, 340}, {hallow, 640}, {saxmere, 360}, {oakle, 340}, {stoke, 440},
		{marbury, 680}, {ashlode, 380}, {withycote, 360}, {cwmTwr, 300},
	}
)

// The town of Market Wendle: the corners of its one-way system, and its other junctions.
var (
	town    = settlement{km(1.6, -1.4), 1500}
	oldTown = settlement{km(1.5, -1.35), 650}

	westGate    = km(1.24, -1.33)
	butterCross = km(1.38, -1.16)
	northGate   = km(1.68, -1.15)
	eastGate    = km(1.79, -1.37)
	bridgeFoot  = km(1.70, -1.58)
	quay        = km(1.33, -1.59)
	infirmary   = km(0.92, -0.5)
	depot       = km(2.55, -0.62)
)

// The roundabouts.
var (
	aldwickIsland = km(-1.3, -0.5)
	gallowsIsland = km(2.1, 0.75)
	maltingIsland = km(4.7, -0.9)
	heronIsland   = km(8.3, 0.3)
	abbeyIsland   = km(0.42, -1.15)
	stationIsland = km(1.85, -0.42)
	fairIsland    = km(2.75, -1.28)
	southIsland   = km(1.9, -2.6)

	roundabouts = []roundabout{
		{aldwickIsland, 48, "Aldwick Roundabout"}, {gallowsIsland, 52, "Gallows Hill Roundabout"},
		{maltingIsland, 52, "Maltings Roundabout"}, {heronIsland, 48, "Heron Cross Roundabout"},
		{abbeyIsland, 24, "Abbey Roundabout"}, {stationIsland, 26, "Station Roundabout"},
		{fairIsland, 24, "Fairfield Roundabout"}, {southIsland, 28, "Southfields Roundabout"},
	}
)

// A way is a main road through its stops. Ways meet only where they share a stop.
type way struct {
	ref   string
	class class
	form  form
	stops []stop
}

// A stop's name, if it has one, is the road's name from there on.
type stop struct {
	at   spot
	name string
}

func via(east, north float64) stop { return stop{at: km(east, north)} }

func end(at spot) stop { return stop{at: at} }

var ways = []way{
	{"A4280", trunk, twoWay, []stop{{km(-11.2, 1.2), "Ffordd y Gororau"}, {pontyrwyn, "Pontyrŵyn Road"},
		via(-6.4, 0.5), {aldwick, "Aldwick Road"}, via(-3, -0.45), end(aldwickIsland)}},
	{"A4280", trunk, dual, []stop{{aldwickIsland, "Wendle Bypass"}, via(0.1, 0.45), end(gallowsIsland)}},
	{"A4280", trunk, dual, []stop{{gallowsIsland, "Wendle Bypass"}, via(3.6, 0.25), end(maltingIsland)}},
	{"A4280", trunk, dual, []stop{{maltingIsland, "Heron Way"}, via(6.5, -0.65), end(heronIsland)}},
	{"A4280", trunk, twoWay, []stop{{heronIsland, "London Road"}, via(9.8, 0.7), via(11.2, 1.5)}},

	{"A4281", primary, oneWay, []stop{{westGate, "Sheep Street"}, {butterCross, "High Street"},
		{northGate, "Castle Street"}, {eastGate, "Corn Street"}, {bridgeFoot, "Wharf Street"},
		{quay, "Priory Street"}, end(westGate)}},
	{"", tertiary, oneWay, []stop{{quay, "Market Place"}, via(1.47, -1.39), end(butterCross)}},
	{"", tertiary, oneWay, []stop{{eastGate, "Guildhall Street"}, via(1.47, -1.39)}},
	{"A4281", primary, twoWay, []stop{{northGate, "Northgate"}, {stationIsland, "Gallows Hill"},
		{gallowsIsland, "Thornby Road"}, via(1.9, 2.3), {thornby, "Kettlewick Road"}, via(1.5, 5.4),
		{kettlewick, "Old Turnpike"}, via(2.5, 8.2)}},
	{"A4281", primary, twoWay, []stop{{bridgeFoot, "Bridge Street"}, {southIsland, "Marbury Road"},
		via(2.6, -4.2), {marbury, "Marbury Hill"}, via(3.3, -8.1)}},
	{"A4283", primary, twoWay, []stop{{westGate, "Westgate"}, {abbeyIsland, "Old Aldwick Road"}, end(aldwickIsland)}},
	{"A4283", primary, twoWay, []stop{{eastGate, "Eastgate"}, {fairIsland, "Maltings Road"}, end(maltingIsland)}},
	{"A4287", primary, twoWay, []stop{{southIsland, "Ashlode Road"}, via(0, -3.2), {ashlode, "Withycote Road"},
		via(-3.1, -5.4), {withycote, "Beacon Road"}, via(-6.8, -7.7)}},
	{"A4289", primary, twoWay, []stop{{km(8.6, -6.9), "Fen Causeway"}, {stoke, "Stoke Wendle Road"}, via(5.1, -2.7),
		{maltingIsland, "Hallow Road"}, via(4.9, 1.3), {hallow, "Saxmere Road"}, {saxmere, "Mere End Road"}, via(9.9, 6.7)}},

	{"B4610", secondary, twoWay, []stop{{butterCross, "Infirmary Street"}, {infirmary, "Coldharrow Road"}, via(-0.2, 1.2),
		{coldharrow, "Long Bank"}, via(-4.6, 3.4), {bwlch, "Bwlch-y-Dŵr Pass"}, via(-7.4, 6), via(-8.7, 7)}},
	{"B4612", secondary, twoWay, []stop{{pontyrwyn, "Heol Tŷ Uchaf"}, {tyUchaf, "Ffordd y Mynydd"},
		{bwlch, "Ffordd Llanfihangel-tŷ-yn-y-gwynt"}, {llanfihangel, "Drovers' Road"}, via(-0.8, 5.6),
		{kettlewick, "Ridge Road"}, via(5.3, 5.7), {saxmere, "Heron Road"}, via(8.9, 2.7), end(heronIsland)}},
	{"B4615", secondary, twoWay, []stop{{aldwick, "Harrow Hill"}, via(-4, 1.7), {coldharrow, "Salters' Way"},
		via(-0.8, 3.9), {thornby, "Thornby Cross Road"}, via(3.4, 4.2), {hallow, "Hallow Heath Road"}, via(7.2, 2.1), end(heronIsland)}},
	{"B4618", secondary, twoWay, []stop{{pontyrwyn, "Heol y Bont"}, via(-8, -1.7), {cwmTwr, "Heol Cwm Tŵr"},
		via(-6.2, -4.9), {withycote, "Downs Road"}, via(-1.2, -6.8), {marbury, "Stoke Road"}, via(4.8, -5.5),
		{stoke, "Oakle Road"}, {oakle, "Ferry Road"}, via(9.5, -1.7), end(heronIsland)}},
	{"B4620", secondary, twoWay, []stop{{cwmTwr, "Valley Road"}, via(-4.2, -3), {ashlode, "Ashlode Common Road"},
		via(-0.9, -5.4), via(-1.2, -6.8)}},
	{"B4622", secondary, twoWay, []stop{{abbeyIsland, "Abbey Road"}, {infirmary, "Station Road"},
		{stationIsland, "Foundry Road"}, {depot, "Fairfield Road"}, end(fairIsland)}},

	{"", tertiary, twoWay, []stop{{aldwickIsland, "Wend Mill Road"}, via(-1.8, -2.3), end(ashlode)}},
	{"", tertiary, twoWay, []stop{{aldwick, "Packhorse Lane"}, via(-4.7, -1.6), via(-4.2, -3)}},
	{"", tertiary, twoWay, []stop{{km(-8, -1.7), "Ffordd Glan Wend"}, via(-6.3, -1.75), {km(-4.7, -1.6), "Water Meadow Lane"},
		via(-3.2, -1.95), via(-1.8, -2.3)}},
	{"", tertiary, twoWay, []stop{{km(5.1, -2.7), "Osier Bed Lane"}, via(6.6, -3.15), via(8, -3.4), end(oakle)}},
	{"", unclassified, twoWay, []stop{{km(9.5, -1.7), "Heronry Lane"}, via(7.6, -1.9), {km(6.3, -1.5), "Warren Bridge Lane"},
		via(6.1, 0.4), via(7.2, 2.1)}},
	{"", tertiary, twoWay, []stop{{quay, "Tannery Road"}, via(0.75, -1.72), end(abbeyIsland)}},
	{"", tertiary, twoWay, []stop{{fairIsland, "New Bridge Road"}, via(2.8, -2.2), end(southIsland)}},
	{"", tertiary, twoWay, []stop{{depot, "Depot Road"}, via(3.2, -0.25), {km(3.9, 0.9), "Brickfield Lane"}, via(4.9, 1.3)}},
}

// Each banned manoeuvre comes from the way of its first spot, passes through the junctions between,
// and leaves towards its last.
var bans = [][]spot{
	{abbeyIsland, infirmary, butterCross},
	{stationIsland, infirmary, coldharrow},
	{km(1.9, 2.3), thornby, km(3.4, 4.2)},
	{km(4.9, 1.3), hallow, km(7.2, 2.1)},
	{km(2.6, -4.2), marbury, km(-1.2, -6.8)},
	// The market place is no short cut from the east to the infirmary.
	{eastGate, km(1.47, -1.39), butterCross, infirmary},
}
