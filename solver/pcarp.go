package solver

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"gritplan/solver/carp"
)

// pcarpField finds the fields of a line that matter. The spacings and successors do not.
var pcarpField = regexp.MustCompile(`\b(NBTASKS|CAPACITY|DEPOT|ARC|FROM|TO|QTY|TRAV|COL|INV|FREQ)\s*=\s*([^,;\s]*)`)

type pcarpReader struct {
	carplibReader
	week carp.Week
	// tasks maps the number of an arc to its task.
	tasks map[int]int
}

// ReadPCARP reads one of the periodic benchmark files of Chu, Labadi and Prins. Their week is
// cyclic, with Monday to Friday worked, and demand builds up. Errors begin with name.
func ReadPCARP(r io.Reader, name string) (*Instance, carp.Week, error) {
	c := pcarpReader{
		carplibReader{Instance{Name: name, Problem: &carp.Problem{}}, map[int]carp.Node{}, map[string]int{}},
		carp.Week{Length: 7, Cyclic: true, BuildsUp: true}, map[int]int{},
	}
	lines := bufio.NewScanner(r)
	for n := 1; lines.Scan(); n++ {
		if err := c.readFields(strings.ToUpper(lines.Text())); err != nil {
			return nil, c.week, fmt.Errorf("%s, line %d: %w", name, n, err)
		}
	}
	if lines.Err() != nil || len(c.Problem.Tasks) == 0 {
		return nil, c.week, fmt.Errorf(`%s is not a periodic benchmark file: it has no line such as "arc=2, From=1, to=2, Qty=1, Trav=13, Col=13, inv=7, freq=4"`, name)
	}
	if err := c.finish(); err != nil {
		return nil, c.week, fmt.Errorf("%s: %w", name, err)
	}
	return &c.Instance, c.week, nil
}

func (c *pcarpReader) readFields(line string) (err error) {
	fields := map[string]int{}
	for _, match := range pcarpField.FindAllStringSubmatch(line, -1) {
		if match[1] == "QTY" && match[2] == "-1" {
			return nil // the loop that stands for the depot
		}
		if fields[match[1]], err = carplibNumber(match[2]); err != nil {
			return err
		}
	}
	if _, isArc := fields["ARC"]; isArc {
		return c.addArc(fields)
	}
	for word, value := range fields {
		c.header[strings.Replace(word, "NBTASKS", "EDGES_REQ", 1)] = value
	}
	return nil
}

func (c *pcarpReader) addArc(arc map[string]int) error {
	if len(arc) != 8 {
		return errors.New("an arc needs From, to, Qty, Trav, Col, inv and freq")
	}
	p := c.Problem
	way := carp.Way{From: c.node(arc["FROM"]), To: c.node(arc["TO"]), Cost: int32(arc["COL"])}
	p.Graph.Edges = append(p.Graph.Edges, carp.Edge{From: way.From, To: way.To, Cost: int32(arc["TRAV"]), Road: int32(min(arc["ARC"], arc["INV"]))})
	task, paired := c.tasks[arc["INV"]]
	switch {
	case arc["QTY"] == 0:
	case paired:
		p.Tasks[task].Ways = append(p.Tasks[task].Ways, way)
	case arc["FREQ"] < 1 || arc["FREQ"] > 5:
		return fmt.Errorf("the frequency is %d, and must be from 1 to 5", arc["FREQ"])
	default:
		c.tasks[arc["ARC"]] = len(p.Tasks)
		p.Tasks = append(p.Tasks, carp.Task{Ways: []carp.Way{way}, Demand: int32(arc["QTY"])})
		c.week.Combinations = append(c.week.Combinations, c.combinations(arc["FREQ"]))
	}
	return nil
}

// combinations allows any weekdays, except two or three visits all on consecutive days.
func (c *pcarpReader) combinations(frequency int) []carp.Days {
	const weekdays = 0b11111
	return slices.DeleteFunc(c.week.Spaced(weekdays, frequency, 1, 0), func(days carp.Days) bool {
		return (frequency == 2 || frequency == 3) && days/(days&-days) == 1<<frequency-1
	})
}
