package main

import "strings"

var (
	englishWords = strings.Fields(`Acorn Alder Almond Anvil Apple Ash Aspen Badger Barley Barn Beech Bell Birch
		Blackthorn Bluebell Bracken Bramble Briar Brook Bullfinch Cedar Chalk Chantry Chapel Cherry Chestnut Church
		Clover Cobbler's Cooper's Coppice Cowslip Cuckoo Curlew Damson Dovecote Elder Elm Fallow Fern Fleece Forge
		Foxglove Furze Glebe Gorse Granary Grange Hare Harvest Hawthorn Hazel Heather Holly Hop Ivy Juniper Kestrel
		Kiln Lapwing Larch Lark Laurel Lime Linnet Manor Maple Marl Meadow Mill Mulberry Nettle Nightjar Oak Orchard
		Osier Otter Paddock Park Pear Pinfold Plough Plover Poplar Pound Primrose Quarry Quince Rectory Rookery Rowan
		Saddler's Sandpit School Sedge Shepherd's Sloe Sorrel Spinney Spring Swallow Sycamore Teasel Thistle Tithe
		Vicarage Walnut Warren Weaver's Well Wheatsheaf Willow Windmill Woodcock Wren Yarrow Yew`)
	welshBeginnings = []string{"Lôn", "Heol", "Ffordd", "Maes", "Rhiw"}
	welshEndings    = strings.Split("y Felin,y Capel,y Dŵr,y Tŵr,Tŷ Gwyn,Tŷ Coch,Tŷ Mawr,yr Ŵyn,yr Eglwys,yr Efail,y Bryn,"+
		"y Coed,y Graig,y Nant,y Waun,y Ffynnon,y Gelli,y Rhos,y Wern,yr Hafod,yr Onnen,y Dderwen,y Gŵr Llwyd,Glan Llŷr", ",")
)

// newName gives a name that no other road has, or none once they run short. The west of the county speaks Welsh.
func (c *county) newName(at spot, endings []string) string {
	if len(endings) == 0 {
		return ""
	}
	pick := func(words []string) string { return words[c.random.IntN(len(words))] }
	for range 100 {
		name := pick(englishWords) + " " + pick(endings)
		if real(at) < -5500 {
			name = pick(welshBeginnings) + " " + pick(welshEndings)
		}
		if !c.named[name] {
			return name
		}
	}
	return ""
}
