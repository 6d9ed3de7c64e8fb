package layer

import (
	"errors"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"
)

var errUneven = errors.New("its lists are of unequal lengths")

func (r *pbfReader) block(block []byte) {
	r.strings, r.granularity, r.latOffset, r.lonOffset = nil, 100, 0, 0
	var groups [][]byte
	for id, f := range r.fields(block) {
		switch id {
		case 1:
			for _, s := range r.fields(f.bytes) {
				r.strings = append(r.strings, strings.ToValidUTF8(string(s.bytes), "\ufffd"))
			}
		case 2:
			groups = append(groups, f.bytes)
		case 17:
			r.granularity = int64(f.number)
		case 19:
			r.latOffset = int64(f.number)
		case 20:
			r.lonOffset = int64(f.number)
		}
	}
	for _, group := range groups {
		for id, f := range r.fields(group) {
			switch id {
			case 1:
				r.node(f.bytes)
			case 2:
				r.denseNodes(f.bytes)
			case 3:
				r.way(f.bytes)
			case 4:
				r.relation(f.bytes)
			}
		}
	}
}

// message gives the fields of a node, way or relation by their numbers.
func (r *pbfReader) message(data []byte) (fields [11]pbfField) {
	for id, f := range r.fields(data) {
		if int(id) < len(fields) {
			fields[id] = f
		}
	}
	return fields
}

func (r *pbfReader) text(index int64) string {
	if index < 0 || index >= int64(len(r.strings)) {
		r.fail(errors.New("a tag is missing from its table"))
		return ""
	}
	return r.strings[index]
}

func (r *pbfReader) object(fields *[11]pbfField) osmObject {
	o := osmObject{id: int64(fields[1].number)}
	keys, values := r.packed(fields[2].bytes), r.packed(fields[3].bytes)
	if len(keys) != len(values) {
		r.fail(errUneven)
		return o
	}
	for i := range keys {
		o.tags = append(o.tags, osmTag{r.text(keys[i]), r.text(values[i])})
	}
	return o
}

func (r *pbfReader) addNode(id, lon, lat int64) {
	lon, lat = (r.lonOffset+r.granularity*lon)/100, (r.latOffset+r.granularity*lat)/100
	if lon < -180e7 || lon > 180e7 || lat < -90e7 || lat > 90e7 {
		r.fail(errors.New("a node is not on the earth"))
	}
	r.nodes = append(r.nodes, osmNode{id, int32(lon), int32(lat)})
}

func (r *pbfReader) node(data []byte) {
	fields := r.message(data)
	o := r.object(&fields)
	o.id = protowire.DecodeZigZag(fields[1].number)
	r.addNode(o.id, protowire.DecodeZigZag(fields[9].number), protowire.DecodeZigZag(fields[8].number))
	r.addMarked(o)
}

// addNodes adds the nodes whose positions are listed in two fields.
func (r *pbfReader) addNodes(ids []int64, lonField, latField pbfField) {
	lons, lats := r.deltas(lonField.bytes), r.deltas(latField.bytes)
	if len(lons) != len(ids) || len(lats) != len(ids) {
		r.fail(errUneven)
		return
	}
	for i, id := range ids {
		r.addNode(id, lons[i], lats[i])
	}
}

func (r *pbfReader) denseNodes(data []byte) {
	fields := r.message(data)
	ids, tags := r.deltas(fields[1].bytes), r.packed(fields[10].bytes)
	r.addNodes(ids, fields[9], fields[8])
	for i := 0; i < len(ids) && len(tags) > 0; i++ { // each node's keys and values end with a 0
		o := osmObject{id: ids[i]}
		for ; len(tags) > 1 && tags[0] != 0; tags = tags[2:] {
			o.tags = append(o.tags, osmTag{r.text(tags[0]), r.text(tags[1])})
		}
		tags = tags[min(1, len(tags)):]
		r.addMarked(o)
	}
}

func (r *pbfReader) way(data []byte) {
	fields := r.message(data)
	if o := r.object(&fields); o.tag("highway") != "" {
		o.refs = r.deltas(fields[8].bytes)
		if fields[9].bytes != nil { // the optional "locations on ways"
			r.addNodes(o.refs, fields[10], fields[9])
		}
		r.addWay(o)
	}
}

func (r *pbfReader) relation(data []byte) {
	fields := r.message(data)
	o := r.object(&fields)
	o.refs = r.deltas(fields[9].bytes)
	roles, kinds := r.packed(fields[8].bytes), r.packed(fields[10].bytes)
	if len(roles) != len(o.refs) || len(kinds) != len(o.refs) {
		r.fail(errUneven)
		return
	}
	for i, role := range roles {
		o.roles = append(o.roles, [4]string{"node ", "way "}[kinds[i]&3]+r.text(role))
	}
	r.addRelation(o)
}
