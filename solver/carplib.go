package solver

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gritplan/solver/carp"
)

// An Instance is a benchmark problem read from a CARPLIB file.
type Instance struct {
	Name string
	// Problem has more trucks than any good plan needs, since the benchmarks allow any number.
	Problem *carp.Problem
	// vertices holds the file's number for each node.
	vertices []int
}

// Routes lists the edges that each working truck serves, in order, by the file's vertex numbers.
func (in *Instance) Routes(plan carp.Plan) [][][2]int {
	routes := [][][2]int{}
	for _, route := range plan.Routes {
		var edges [][2]int
		for _, stop := range route {
			way := in.Problem.WayOf(stop)
			edges = append(edges, [2]int{in.vertices[way.From], in.vertices[way.To]})
		}
		if len(edges) > 0 {
			routes = append(routes, edges)
		}
	}
	return routes
}

var carplibEdge = regexp.MustCompile(`^\(\s*(\d+)\s*,\s*(\d+)\s*\)\s*COSTE?\s+(\d+)(?:\s+DEMANDA?\s+(\d+))?$`)

// carplibKeywords gives the English for each keyword that matters. Bounds and totals are often wrong, and are ignored.
var carplibKeywords = map[string]string{
	"CAPACIDAD": "CAPACITY", "CAPACITY": "CAPACITY",
	"DEPOSITO": "DEPOT", "DEPOT": "DEPOT",
	"ARISTAS_REQ": "EDGES_REQ", "EDGES_REQ": "EDGES_REQ",
}

type carplibReader struct {
	Instance
	nodes  map[int]carp.Node
	header map[string]int
}

// ReadCARPLIB reads a CARPLIB file with Spanish or English keywords. Errors begin with name.
func ReadCARPLIB(r io.Reader, name string) (*Instance, error) {
	c := carplibReader{Instance{Name: name, Problem: &carp.Problem{}}, map[int]carp.Node{}, map[string]int{}}
	lines := bufio.NewScanner(r)
	for n := 1; lines.Scan(); n++ {
		if err := c.readLine(strings.ToUpper(strings.TrimSpace(lines.Text()))); err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", name, n, err)
		}
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("%s cannot be read as a CARPLIB file: %w", name, err)
	}
	if err := c.finish(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return &c.Instance, nil
}

func (c *carplibReader) readLine(line string) (err error) {
	if strings.HasPrefix(line, "(") {
		return c.readEdge(line)
	}
	word, value, _ := strings.Cut(line, ":")
	if keyword, ok := carplibKeywords[strings.TrimSpace(word)]; ok {
		c.header[keyword], err = carplibNumber(strings.TrimSpace(value))
	}
	return err
}

func (c *carplibReader) readEdge(line string) (err error) {
	match := carplibEdge.FindStringSubmatch(line)
	if match == nil {
		return errors.New(`an edge must read like "( 1, 2) cost 13 demand 1", in whole numbers`)
	}
	var numbers [4]int
	for i, text := range match[1:] {
		if text == "" {
			continue
		}
		if numbers[i], err = carplibNumber(text); err != nil {
			return err
		}
	}
	p := c.Problem
	u, v, cost, road := c.node(numbers[0]), c.node(numbers[1]), int32(numbers[2]), int32(len(p.Graph.Edges)/2)
	p.Graph.Edges = append(p.Graph.Edges, carp.Edge{From: u, To: v, Cost: cost, Road: road}, carp.Edge{From: v, To: u, Cost: cost, Road: road})
	if match[4] != "" {
		ways := []carp.Way{{From: u, To: v, Cost: cost}, {From: v, To: u, Cost: cost}}
		p.Tasks = append(p.Tasks, carp.Task{Ways: ways, Demand: int32(numbers[3])})
	}
	return nil
}

func carplibNumber(text string) (int, error) {
	n, err := strconv.ParseUint(text, 10, 30)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number from 0 to a thousand million", text)
	}
	return int(n), nil
}

func (c *carplibReader) node(vertex int) carp.Node {
	node, ok := c.nodes[vertex]
	if !ok {
		node = carp.Node(len(c.vertices))
		c.nodes[vertex], c.vertices = node, append(c.vertices, vertex)
	}
	return node
}

func (c *carplibReader) finish() error {
	p := c.Problem
	vertex, hasDepot := c.header["DEPOT"]
	depot, onEdge := c.nodes[vertex]
	stated, hasCount := c.header["EDGES_REQ"]
	capacity := int32(c.header["CAPACITY"])
	switch {
	case len(p.Tasks) == 0:
		return errors.New(`this is not a CARPLIB file: it has no required edge such as "( 1, 2) cost 13 demand 1"`)
	case hasCount && stated != len(p.Tasks):
		return fmt.Errorf("the header promises %d required edges and the file lists %d; it may have been cut short", stated, len(p.Tasks))
	case capacity == 0:
		return errors.New(`no capacity is given: add a line such as "CAPACITY : 100"`)
	case !hasDepot:
		return errors.New(`no depot is given: add a line such as "DEPOT : 1"`)
	case !onEdge:
		return fmt.Errorf("the depot, vertex %d, is on no edge", vertex)
	}
	p.Graph.Nodes = len(c.vertices)
	loads := firstFitLoads(p.Tasks, capacity)
	p.Trucks = slices.Repeat([]carp.Truck{{Start: depot, End: depot, Capacity: capacity}}, loads+loads/8+3)
	return nil
}

// firstFitLoads is a number of loads that is sure to hold the tasks.
func firstFitLoads(tasks []carp.Task, capacity int32) int {
	var room []int32
	for _, t := range tasks {
		if i := slices.IndexFunc(room, func(r int32) bool { return r >= t.Demand }); i >= 0 {
			room[i] -= t.Demand
		} else {
			room = append(room, capacity-t.Demand)
		}
	}
	return len(room)
}
